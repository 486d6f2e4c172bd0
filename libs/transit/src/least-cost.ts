import { type DutyRules, type Instance, SLACK } from "./instance";
import {
  busInMinutes,
  type BusMove,
  createBusFlow,
  minutes,
  type SpanPrice,
} from "./search/bus-flow";
import { tasksInto, tasksOutOf } from "./search/links";
import { longestPiece } from "./search/reach";
import { firstAtLeast } from "./search/sorted";

/** What no plan can go below. */
export interface LeastCost {
  readonly cost: number;
  readonly buses: number;
  readonly duties: number;
  /** What a move can pay of a fixed cost, so that no duty pays more than its own. */
  readonly share: SpanPrice;
}

/** An instant lasts this long, so that the slack in the rules cannot bridge one. */
const INSTANT = 1000 * SLACK;

type Span = readonly [from: number, to: number];

/**
 * Bounds that need no LP. Each prices the moves of buses in some way and takes the
 * cheapest bus schedule, since the moves of every plan form one.
 */
export function findLeastCost(instance: Instance): LeastCost {
  const { dutyTypes, busCost, costPerMinute, fromTime, toTime } = instance;
  if (instance.tripCount === 0) return { cost: 0, buses: 0, duties: 0, share: () => 0 };
  const ends = tasksOutOf(instance);
  const trips = Array.from(tasksInto(instance), (into, trip): Span => [
    toTime[into],
    fromTime[ends[trip]],
  ]);
  const spanOf = ([first, last]: BusMove): Span => [fromTime[first], toTime[last]];

  const overTrips = (price: SpanPrice) =>
    trips.reduce((sum, trip) => sum + price(...trip), 0);
  const { prove } = createBusFlow(instance);
  const leastFor = (busPrice: number, price: SpanPrice) =>
    overTrips(price) + (prove(busPrice, price)?.cost ?? 0);

  const busPrice = busInMinutes(instance);
  const cheapest = leastFor(busPrice, minutes);
  const peak = overTrips(countOf(findPeaks(trips, Infinity)));
  const buses = Math.max(
    peak,
    leastFor(1, () => 0),
  );
  const shortest = prove(0, minutes);
  const driving = overTrips(minutes) + (shortest?.cost ?? 0);

  // No duty drives at two of these instants, so each bus that is out needs its own.
  const apart = Math.max(0, ...dutyTypes.map(longestDuty));
  const [inService, onTheRoad] = [
    trips,
    [...trips, ...(shortest?.moves ?? []).map(spanOf)],
  ].map((spans) => countOf(findPeaks(spans, apart)));
  const mostDriven = Math.max(0, ...dutyTypes.map(mostDriving));
  const atPeaks = leastFor(0, onTheRoad);
  const duties = Math.max(
    buses,
    overTrips(inService),
    atPeaks,
    Math.ceil(driving / (mostDriven + INSTANT)),
  );

  const leastOf = (value: (rules: DutyRules) => number) =>
    dutyTypes.length > 0 ? Math.min(...dutyTypes.map(value)) : 0;
  const perDuty = leastOf((rules) => rules.fixedCost);
  const perMinute = leastOf((rules) => rules.fixedCost / (mostDriving(rules) + INSTANT));
  const fixedCost = Math.max(duties * perDuty, driving * perMinute);
  const share: SpanPrice =
    atPeaks * perDuty >= driving * perMinute
      ? (from, to) => perDuty * onTheRoad(from, to)
      : (from, to) => perMinute * (to - from);
  const runningCost = Math.max(
    busCost * buses + costPerMinute * driving,
    costPerMinute * cheapest + (busCost - costPerMinute * busPrice) * buses,
  );
  return { cost: fixedCost + runningCost, buses, duties, share };
}

function mostDriving(rules: DutyRules): number {
  const { minPieces, maxPieces, minBreak, maxWork, maxDuration } = rules;
  const inPieces = maxPieces * (longestPiece(rules) + SLACK);
  const betweenBreaks = maxDuration - (minPieces - 1) * minBreak;
  return Math.max(0, Math.min(maxWork, betweenBreaks, inPieces));
}

/** From the start of its first piece to the end of its last. */
function longestDuty(rules: DutyRules): number {
  const { maxPieces, maxBreak, maxWork, maxDuration } = rules;
  if (maxPieces <= 1) return longestPiece(rules);
  return Math.min(maxDuration, maxWork + (maxPieces - 1) * (maxBreak + SLACK));
}

/** Instants at least `apart` from each other, with the most spans over them in all. */
function findPeaks(spans: readonly Span[], apart: number): number[] {
  const starts = Float64Array.from(spans, ([from]) => from).sort();
  const ends = Float64Array.from(spans, ([, to]) => to).sort();
  const most = new Float64Array(starts.length + 1);
  const after = (at: number) =>
    firstAtLeast(starts, starts[at] + Math.max(apart, INSTANT));
  for (let at = starts.length - 1; at >= 0; at--) {
    const over = at + 1 - firstAtLeast(ends, starts[at] + INSTANT);
    most[at] = Math.max(most[at + 1], over + most[after(at)]);
  }
  const peaks = [];
  for (let at = 0; at < starts.length;) {
    const isPeak = most[at] > most[at + 1];
    if (isPeak) peaks.push(starts[at]);
    at = isPeak ? after(at) : at + 1;
  }
  return peaks;
}

/** Counts the instants that lie wholly within a span. */
function countOf(instants: readonly number[]): SpanPrice {
  return (from, to) =>
    Math.max(
      0,
      firstAtLeast(instants, to - INSTANT) - firstAtLeast(instants, from - SLACK),
    );
}
