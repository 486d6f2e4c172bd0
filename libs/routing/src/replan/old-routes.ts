import type { Instance, Tour } from "../instance";
import { typical } from "../typical";

/** A link longer than this many typical legs is as good as missing. */
const FAR = 100;

/** Yesterday's tours, driven today. */
export class OldRoutes {
  /** By customer. A newcomer has tour −1. */
  readonly tourOf: Int32Array;
  readonly before: Int32Array;
  readonly after: Int32Array;
  /** By customer: the load up to and with it, its wait, and how much later service could start. */
  readonly carried: Float64Array;
  readonly wait: Float64Array;
  readonly slack: Float64Array;
  /** By tour. `room` is what counts as a full vehicle. */
  readonly load: Float64Array;
  readonly room: Float64Array;
  readonly lateness: Float64Array;
  /** The units of length and time. */
  readonly typicalLength: number;
  readonly typicalTime: number;

  constructor(
    private readonly instance: Instance,
    tours: readonly Tour[],
  ) {
    const { size, fleet, demand, distance, duration, open, close, service } = instance;
    [this.tourOf, this.before, this.after] = [0, 0, 0].map(() =>
      new Int32Array(size).fill(-1),
    );
    [this.carried, this.wait, this.slack] = [0, 0, 0].map(() => new Float64Array(size));
    [this.load, this.room, this.lateness] = [0, 0, 0].map(
      () => new Float64Array(tours.length),
    );
    const total = demand.reduce((sum, amount) => sum + amount, 0);
    const [lengths, times]: number[][] = [[], []];
    tours.forEach(({ vehicle, stops }, tour) => {
      const type = fleet[vehicle];
      let time = type.open;
      [...stops, type.depot].forEach((stop, at) => {
        const from = stops[at - 1] ?? type.depot;
        const link = from * size + stop;
        lengths.push(distance[link]);
        times.push(duration[link] + service[from]);
        if (duration[link] < Infinity) time += duration[link];
        const due = at < stops.length ? close[stop] : type.close;
        this.lateness[tour] += Math.max(0, time - due);
        if (at === stops.length) return;
        this.tourOf[stop] = tour;
        this.before[stop] = from;
        this.after[stop] = stops[at + 1] ?? type.depot;
        this.carried[stop] = this.load[tour] += demand[stop];
        this.wait[stop] = Math.max(0, open[stop] - time);
        time = Math.min(due, Math.max(time, open[stop]));
        this.slack[stop] = due - time;
        time += service[stop];
      });
      this.room[tour] = Math.min(type.capacity, 2 * total) || 1;
    });
    [this.typicalLength, this.typicalTime] = [lengths, times].map(typical);
  }

  /** In typical legs, and finite. */
  leg(from: number, to: number): number {
    const { size, distance } = this.instance;
    return Math.min(FAR, distance[from * size + to] / this.typicalLength);
  }

  /** What a visit to `stop` adds between two places. */
  detour(from: number, stop: number, to: number): number {
    return this.leg(from, stop) + this.leg(stop, to) - this.leg(from, to);
  }

  /** A time as a feature. */
  span(time: number): number {
    return this.instance.timed ? Math.asinh(Math.min(FAR, time / this.typicalTime)) : 0;
  }
}
