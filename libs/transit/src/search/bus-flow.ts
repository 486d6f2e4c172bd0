import { type Instance, SLACK } from "../instance";
import { canLink, tasksInto, tasksOutOf, tripStarts } from "./links";
import { createFlowSolver } from "./network-simplex";
import { createDrivableTest, longestPiece } from "./reach";
import { firstAtLeast, inTimeOrder } from "./sorted";

/** About 60 MB. A timetable with more keeps each trip's earliest. */
const MOST_LINKS = 2.5e6;
/** Costs are rounded down to this many parts of a unit. */
const GRAIN = 1024;
/** In minutes. A dearer bus would gain nothing, and the sums would not be exact. */
const DEAREST_BUS = 1e6;
/** A few seconds, and several times what 5,000 trips over a day need. */
const MOST_STEPS = 1e9;

/** From the start of its first task to the end of its last. */
export type BusMove = readonly [first: number, last: number];

/** The price of a move, from when it starts and ends. */
export type SpanPrice = (from: number, to: number) => number;

export const minutes: SpanPrice = (from, to) => to - from;

export interface BusSchedule {
  /** Pull-outs, links and pull-ins. A trip lacks one where no schedule is possible. */
  readonly moves: readonly BusMove[];
  readonly buses: number;
  /** Rounded down. */
  readonly cost: number;
  /** Whether it is the cheapest over the flow's links. */
  readonly optimal: boolean;
  readonly steps: number;
  /**
   * The flow's duals: what a bus is worth at a trip's start, at its end, and at the depot in
   * time to pull out for it, beyond one that is home for the night.
   */
  readonly worth: (trip: number) => {
    start: number;
    end: number;
    depot: number | undefined;
  };
}

/** What a bus costs, in minutes of a driver's work. */
export function busInMinutes({ busCost, costPerMinute }: Instance): number {
  return busCost === 0 ? 0 : Math.min(busCost / costPerMinute, DEAREST_BUS);
}

/**
 * Schedules buses alone, as a least-cost flow from the ends of trips to their starts:
 * by a link, or by way of the depot's timeline, whose last node leads back to its first
 * at the price of a bus. A link is left out where the bus has the time to go home, so a
 * span of time must cost no less than its parts. Each pull-in may be charged
 * `returnPrice` minutes, in which case spans must be priced by their minutes.
 */
export function createBusFlow(instance: Instance, returnPrice = 0) {
  const { tripCount, trip, fromTime, toTime } = instance;
  const isDrivable = createDrivableTest(instance);
  const hasDepotMove = trip.map((_, task) => Number(isDrivable(task, task)));
  const pullOuts = inTimeOrder(
    tasksInto(instance).filter((task) => hasDepotMove[task]),
    (task) => fromTime[task],
  );
  const starts = tripStarts(instance);
  const longest = Math.max(0, ...instance.dutyTypes.map(longestPiece)) + 2 * SLACK;
  const dawn = 2 * tripCount;
  const dusk = dawn + pullOuts.order.length;
  const latestPullOut = starts.order.reduce(
    (most, task) =>
      Math.max(most, hasDepotMove[task] ? toTime[task] - fromTime[task] : Infinity),
    0,
  );

  // Arcs with no move have −1 for their tasks. The first is the one through the night.
  const mostLinks = Math.min(tripCount, Math.floor(MOST_LINKS / tripCount));
  const room = tripCount * (mostLinks + 3) + 1;
  const [tail, head, first, last] = [0, 0, 0, 0].map(() => new Int32Array(room));
  let arcCount = 0;
  let canProve = true;
  function addArc(from: number, to: number, firstTask = -1, lastTask = firstTask): void {
    tail[arcCount] = from;
    head[arcCount] = to;
    first[arcCount] = firstTask;
    last[arcCount++] = lastTask;
  }

  function addLinks(outOf: number): void {
    const home = hasDepotMove[outOf] ? toTime[outOf] + returnPrice : Infinity;
    const latest = Math.min(fromTime[outOf] + longest, home + latestPullOut);
    const limit = arcCount + mostLinks;
    let at = firstAtLeast(starts.times, fromTime[outOf] - SLACK);
    for (; at < tripCount && starts.times[at] <= latest; at++) {
      const into = starts.order[at];
      if (hasDepotMove[into] && home <= fromTime[into]) continue;
      if (!canLink(instance, outOf, into) || !isDrivable(outOf, into)) continue;
      if (arcCount === limit) canProve = false;
      else addArc(trip[outOf], tripCount + trip[into], outOf, into);
    }
  }

  if (dusk > dawn) addArc(dusk, dawn);
  const depotNode = new Int32Array(tripCount);
  pullOuts.order.forEach((into, at) => {
    depotNode[trip[into]] = dawn + at;
    addArc(dawn + at, dawn + at + 1);
    addArc(dawn + at, tripCount + trip[into], into);
  });
  for (const outOf of tasksOutOf(instance)) {
    const next = firstAtLeast(pullOuts.times, toTime[outOf] - SLACK);
    if (hasDepotMove[outOf]) addArc(trip[outOf], dawn + next, outOf);
    addLinks(outOf);
  }

  for (const values of [tail, head, first, last])
    interleave(values.subarray(0, arcCount));
  const solve = createFlowSolver({
    supply: new Int32Array(dusk + 1).fill(1, 0, tripCount).fill(-1, tripCount, dawn),
    tail: tail.subarray(0, arcCount),
    head: head.subarray(0, arcCount),
  });
  const costs = new Float64Array(arcCount);

  function schedule(busPrice: number, price: SpanPrice): BusSchedule {
    for (let arc = 0; arc < arcCount; arc++) {
      const cost = first[arc] < 0 ? 0 : price(fromTime[first[arc]], toTime[last[arc]]);
      const charge = head[arc] >= dawn && first[arc] >= 0 ? returnPrice : 0;
      costs[arc] = Math.floor(GRAIN * (Math.max(0, cost) + charge));
    }
    if (dusk > dawn) costs[0] = Math.floor(GRAIN * busPrice);
    const { amounts, potentials, optimal, steps } = solve(costs, MOST_STEPS);
    const moves: BusMove[] = [];
    let total = 0;
    for (let arc = 0; arc < arcCount; arc++) {
      total += amounts[arc] * costs[arc];
      if (amounts[arc] > 0 && first[arc] >= 0) moves.push([first[arc], last[arc]]);
    }
    const buses = dusk > dawn ? amounts[0] : 0;
    const at = (node: number) => (potentials[node] - potentials[dusk]) / GRAIN;
    const worth = (index: number) => ({
      start: at(tripCount + index),
      end: at(index),
      depot: depotNode[index] > 0 ? at(depotNode[index]) : undefined,
    });
    return { moves, buses, cost: total / GRAIN, optimal, steps, worth };
  }

  /** The cheapest of all schedules, where that can be proved. */
  function prove(busPrice: number, price: SpanPrice): BusSchedule | undefined {
    const found = canProve ? schedule(busPrice, price) : undefined;
    canProve = found?.optimal ?? false;
    return canProve ? found : undefined;
  }

  return { schedule, prove };
}

/** Deals the values out like cards, so that neighbours part. The first stays first. */
function interleave(values: Int32Array): void {
  const dealt = values.slice();
  const hands = Math.ceil(Math.sqrt(dealt.length));
  for (let hand = 0, to = 0; hand < hands; hand++)
    for (let from = hand; from < dealt.length; from += hands) values[to++] = dealt[from];
}
