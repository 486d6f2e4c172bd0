import type { Legs } from "./legs";
import { fewestToCover, margin } from "./limits";
import type { Requirements } from "./requirements";

/** Starts, and as many ends, that are tried. A working day has about so many half hours. */
const MOST_TIMES = 24;

/** A stretch in which a vehicle does nothing else. */
interface Activity {
  readonly length: number;
  readonly earliestEnd: number;
  readonly latestStart: number;
}

/**
 * Energetic reasoning: the fewest vehicles that can do the work which must fall inside some
 * interval, however early or late each visit is. A visit is its service and the least leg to it.
 */
export function intervalBound(requirements: Requirements, legs: Legs): number {
  const { instance, places, types, earliest, latest } = requirements;
  const visits = places
    .map((place, at) => {
      const leg = Math.min(legs.first[at], legs.inward[at]);
      return {
        length: leg + instance.service[place],
        earliestEnd: earliest[place] + instance.service[place],
        latestStart: latest[place] - leg,
      };
    })
    .filter(({ length, latestStart }) => length > 0 && Number.isFinite(latestStart));
  const starts = sample(
    visits.flatMap((visit) => [visit.earliestEnd - visit.length, visit.latestStart]),
  );
  const ends = sample(
    visits.flatMap((visit) => [visit.latestStart + visit.length, visit.earliestEnd]),
  );

  let best = 0;
  for (const start of starts) {
    for (const end of ends.filter((time) => time > start)) {
      const supplies = types.map(({ type: { open, close, count }, shift }) => {
        const hours = Math.min(end, close) - Math.max(start, open);
        return { amount: Math.min(shift, hours + margin(end)), count };
      });
      best = Math.max(best, fewestToCover(workInside(visits, start, end), supplies));
    }
  }
  return best;
}

function workInside(activities: readonly Activity[], start: number, end: number): number {
  let work = 0;
  for (const { length, earliestEnd, latestStart } of activities) {
    if (earliestEnd > start && latestStart < end)
      work += Math.min(length, end - start, earliestEnd - start, end - latestStart);
  }
  return work;
}

/** Times evenly by rank, so that those which many visits share are among them. */
function sample(times: readonly number[]): number[] {
  const distinct = new Set(times);
  if (distinct.size <= MOST_TIMES) return [...distinct];
  const sorted = Float64Array.from(times).sort();
  const step = (sorted.length - 1) / (MOST_TIMES - 1);
  const ranks = Array.from({ length: MOST_TIMES }, (_, at) => Math.round(at * step));
  return [...new Set(ranks.map((rank) => sorted[rank]))];
}
