import { SLACK } from "../instance";
import type { Outline } from "./duty";
import { tasksInto } from "./links";
import { firstAtLeast } from "./sorted";
import { INTO, OUT_OF, type Timetable } from "./timetable";

/** Counts the buses that are out at each time at which one could leave the depot. */
export class Fleet {
  /** Buses out beyond the limit, summed over those times. */
  excess = 0;
  limit = 0;
  private readonly out: Int32Array;
  /** By task: the first time that sees it as a pull-out or a pull-in. */
  private readonly slot: Int32Array;
  /** Noted changes to the count from a time on, and those times in order. */
  private readonly steps: Int32Array;
  private readonly noted: Int32Array;
  private notedCount = 0;

  constructor(private readonly timetable: Timetable) {
    const { instance, kind, start, end } = timetable;
    const leaving = Array.from(tasksInto(instance), (task) => start[task]);
    const times = Float64Array.from(new Set(leaving)).sort();
    this.slot = Int32Array.from(kind, (is, task) =>
      firstAtLeast(times, (is === INTO ? start[task] : end[task]) - SLACK),
    );
    this.out = new Int32Array(times.length);
    this.steps = new Int32Array(times.length + 1);
    this.noted = new Int32Array(2 * instance.taskCount);
  }

  get buses(): number {
    return this.out.reduce((most, count) => Math.max(most, count), 0);
  }

  /** What one more bus would take off the excess. */
  get crowdedTimes(): number {
    return this.out.reduce((sum, count) => sum + Number(count > this.limit), 0);
  }

  limitTo(buses: number): void {
    this.limit = buses;
    this.excess = this.out.reduce((sum, count) => sum + Math.max(0, count - buses), 0);
  }

  recount(duties: readonly Outline[]): void {
    this.out.fill(0);
    for (const duty of duties) this.note(duty, 1);
    this.settle(true);
    this.limitTo(this.buses);
  }

  /** Notes that a duty's pull-outs and pull-ins come (1) or go (−1). */
  note({ first, last, pieceCount }: Outline, sign: number): void {
    const { kind } = this.timetable;
    for (let piece = 0; piece < pieceCount; piece++) {
      if (kind[first[piece]] === INTO) this.step(this.slot[first[piece]], sign);
      if (kind[last[piece]] === OUT_OF) this.step(this.slot[last[piece]], -sign);
    }
  }

  /** What the noted changes would add to the excess. */
  rise(): number {
    const { out, steps, noted, limit } = this;
    let rise = 0;
    for (let at = 0, change = 0; at + 1 < this.notedCount; at++) {
      change += steps[noted[at]];
      for (let time = noted[at]; change !== 0 && time < noted[at + 1]; time++)
        rise += Math.max(0, out[time] + change - limit) - Math.max(0, out[time] - limit);
    }
    return rise;
  }

  /** Makes the noted changes, or forgets them. */
  settle(keep: boolean): void {
    const { out, steps, noted } = this;
    if (keep) this.excess += this.rise();
    for (let at = 0, change = 0; at < this.notedCount; at++) {
      change += steps[noted[at]];
      steps[noted[at]] = 0;
      if (!keep || change === 0) continue;
      for (let time = noted[at]; time < noted[at + 1]; time++) out[time] += change;
    }
    this.notedCount = 0;
  }

  private step(time: number, change: number): void {
    const { noted } = this;
    this.steps[time] += change;
    let at = this.notedCount;
    while (at > 0 && noted[at - 1] > time) at--;
    if (at > 0 && noted[at - 1] === time) return;
    for (let moved = this.notedCount++; moved > at; moved--)
      noted[moved] = noted[moved - 1];
    noted[at] = time;
  }
}
