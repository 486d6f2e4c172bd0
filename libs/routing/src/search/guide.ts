import type { Instance, Tour } from "../instance";
import type { Random } from "./random";

/** A fractional plan, such as the LP's: tours, each with the share of a vehicle that drives it. */
export type Guide = readonly { readonly part: Tour; readonly value: number }[];

/** Proximal steps leave traces of many tours. */
const LEAST_VALUE = 0.02;
/** A tour's rank is its value times a draw from here to 1 more. */
const LEAST_DRAW = 0.3;
/** In each pass, the share of a tour's stops that earlier tours may have taken. */
const OVERLAPS = [0, 0.35];

/** Rounds a guide at random. The tours may repeat customers, where the first visit counts, and lack others. */
export function roundGuide({ size }: Instance, guide: Guide, random: Random): Tour[] {
  const ranked = guide
    .filter(({ value }) => value > LEAST_VALUE)
    .map(({ part, value }) => ({ part, rank: value * (LEAST_DRAW + random.unit()) }))
    .sort((a, b) => b.rank - a.rank);
  const taken = new Uint8Array(size);
  const tours: Tour[] = [];
  for (const overlap of OVERLAPS) {
    for (const { part } of ranked) {
      const repeats = part.stops.reduce((sum, stop) => sum + taken[stop], 0);
      if (repeats > overlap * part.stops.length) continue;
      tours.push(part);
      for (const stop of part.stops) taken[stop] = 1;
    }
  }
  return tours;
}
