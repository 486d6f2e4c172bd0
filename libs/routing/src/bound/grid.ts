import { canServe, type Reach } from "../formulation/reach";
import type { Instance, VehicleType } from "../instance";
import { type Clock, createClock, stoppedClock } from "./clock";

export type Resource = "time" | "load";

/**
 * One vehicle type's routes, held to one resource that is rounded down to whole steps. Every
 * route that the rules allow fits one of its type's grids. Customers are nodes 0 to n − 1,
 * and node n is the depot.
 */
export interface Grid {
  readonly type: number;
  /** By node: the first and the last step of a visit. For the depot, of the return. */
  readonly first: Int32Array;
  readonly last: Int32Array;
  readonly clock: Clock;
  /** The steps that an arc takes: at least 1 from a customer, and Infinity if no route has it. */
  shift(tail: number, head: number): number;
}

export interface GridPlan {
  readonly resource: Resource;
  /** The most steps of a grid. */
  readonly steps: number;
  /** No route has more customers. */
  readonly stops: number;
  /** Whether to save room, with one span of departures and no clock. */
  readonly isLean: boolean;
}

/** Into how many spans the departures of a type with a `maxDuration` are parted. */
const DEPARTURES = 4;
/** Keeps a limit that lies exactly on a step from being rounded below it. */
const FUZZ = 1e-6;

export function createGrids(
  instance: Instance,
  reaches: readonly Reach[],
  plan: GridPlan,
): Grid[] {
  return instance.fleet.flatMap((vehicle, type) => {
    if (vehicle.count === 0) return [];
    const reach = reaches[type];
    const spans =
      plan.resource === "time"
        ? departureSpans(instance, vehicle, reach, plan.isLean ? 1 : DEPARTURES)
        : undefined;
    const meters = spans?.map((span) => timeMeter(instance, vehicle, reach, span)) ?? [
      loadMeter(instance, vehicle),
    ];
    return meters.map((meter) => roundDown(instance, type, reach, meter, plan));
  });
}

/** A resource before rounding, by place. It runs from 0 to `range`. */
interface Meter {
  readonly range: number;
  lower(place: number): number;
  upper(place: number): number;
  /** An arc uses this of its tail, and its duration times `travel`. */
  readonly stay: Float64Array;
  readonly travel: 0 | 1;
}

function roundDown(
  instance: Instance,
  type: number,
  reach: Reach,
  meter: Meter,
  { steps, stops, isLean }: GridPlan,
): Grid {
  const { size, depotCount, duration, service, demand, fleet } = instance;
  const { depot, capacity, maxDuration } = fleet[type];
  const { earliest, latest, trips } = reach;
  const count = size - depotCount;
  // A little more than asked, so that a limit's tolerance takes no step from whole amounts.
  const scale = ((1 + 1e-8) * steps) / (meter.range || 1);
  const first = new Int32Array(count + 1);
  const last = new Int32Array(count + 1).fill(-1);
  const served = [...first.keys()].filter((node) => {
    const place = node + depotCount;
    if (node === count || !canServe(reach, place)) return false;
    return meter.lower(place) <= meter.upper(place) + FUZZ / scale;
  });
  const { stay, travel } = meter;
  const isIdle = (from: number) =>
    stay[from] * scale < 1 &&
    duration
      .subarray(from * size, (from + 1) * size)
      .some((time, to) => to !== from && (stay[from] + travel * time) * scale < 1);
  // An arc of no steps is given one, so every limit gets all that a route can be given.
  const lifts = served
    .map((node) => node + depotCount)
    .filter(isIdle)
    .map((place) => 1 - stay[place] * scale)
    .sort((a, b) => b - a);
  const spare = Math.ceil(lifts.slice(0, stops).reduce((sum, lift) => sum + lift, 0));
  for (const node of [...served, count]) {
    const place = node < count ? node + depotCount : depot;
    last[node] = Math.floor(meter.upper(place) * scale + FUZZ) + spare;
    first[node] = Math.min(last[node], Math.floor(meter.lower(place) * scale));
  }
  const shift = (tail: number, head: number) => {
    const from = tail < count ? tail + depotCount : depot;
    const to = head < count ? head + depotCount : depot;
    const time = duration[from * size + to];
    const passage = service[from] + time;
    if (time === Infinity || earliest[from] + passage > latest[to]) return Infinity;
    const taken =
      Math.floor((stay[from] + travel * time) * scale) || (tail < count ? 1 : 0);
    if (tail === head || last[tail] < 0 || first[tail] + taken > last[head])
      return Infinity;
    if (demand[from] + demand[to] > capacity) return Infinity;
    if (!trips) return taken;
    const between = Math.max(passage, earliest[to] - latest[from]);
    return trips.outward[from] + between + trips.homeward[to] > maxDuration
      ? Infinity
      : taken;
  };
  const clock = travel || isLean ? stoppedClock(count + 1) : createClock(instance, reach);
  return { type, first, last, clock, shift };
}

/** The load before a stop. */
function loadMeter({ demand }: Instance, { capacity }: VehicleType): Meter {
  const range = Math.min(
    capacity,
    demand.reduce((sum, amount) => sum + amount),
  );
  return {
    range,
    lower: () => 0,
    upper: (place) => range - demand[place],
    stay: demand,
    travel: 0,
  };
}

/** Routes that leave from `early` to `late`, and take no longer than `longest`. */
interface Span {
  readonly early: number;
  readonly late: number;
  readonly longest: number;
}

/** From the departure to the start of service. A window is wider by the span's width. */
function timeMeter(
  { service }: Instance,
  { depot }: VehicleType,
  { earliest, latest, trips }: Reach,
  { early, late, longest }: Span,
): Meter {
  return {
    range: longest,
    lower: (place) =>
      place === depot ? 0 : Math.max(earliest[place] - late, trips?.outward[place] ?? 0),
    upper: (place) =>
      Math.min(latest[place] - early, longest - (trips?.homeward[place] ?? 0)),
    stay: service,
    travel: 1,
  };
}

/** Every route can leave within one of these spans. Undefined if the day has no end. */
function departureSpans(
  { size, depotCount, duration, service, open: opens }: Instance,
  { depot, open, close, maxDuration }: VehicleType,
  reach: Reach,
  departures: number,
): Span[] | undefined {
  let [start, end, lastOpening] = [close, open, open];
  for (let place = depotCount; place < size; place++) {
    if (!canServe(reach, place)) continue;
    const [out, back] = [duration[depot * size + place], duration[place * size + depot]];
    lastOpening = Math.max(lastOpening, opens[place]);
    if (out < Infinity) start = Math.min(start, reach.earliest[place] - out);
    if (back < Infinity) end = Math.max(end, reach.latest[place] + service[place] + back);
  }
  // Leaving after the last opening gains nothing.
  [start, end] = [Math.max(open, start), Math.min(close, end, lastOpening + maxDuration)];
  if (end >= Number.MAX_VALUE) return undefined;
  const width = (end - start - maxDuration) / departures;
  if (!(width > 0))
    return start <= end ? [{ early: start, late: start, longest: end - start }] : [];
  return Array.from({ length: departures }, (_, at) => ({
    early: start + at * width,
    late: start + (at + 1) * width,
    longest: maxDuration,
  }));
}

/** The steps at which the grids' visits can be made, in all. */
export function cellsOf(grids: readonly Grid[]): number {
  let cells = 0;
  for (const { first, last, clock } of grids) {
    last.forEach((step, node) => {
      cells += (step + 1 - first[node]) * (clock.starts[node + 1] - clock.starts[node]);
    });
  }
  return cells;
}

/** The grids' visits to customers, in all. */
export function visitsOf(grids: readonly Grid[]): number {
  return grids.reduce((sum, { first, clock }) => sum + clock.starts[first.length - 1], 0);
}
