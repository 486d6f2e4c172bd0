import type { Instance, Tour } from "../instance";
import { createSearch } from "../search/create-search";
import { isReversible } from "./edges";

/** For one look: about a thousand iterations of the heuristic at 100 customers. */
const WORK = { perPlace: 1e5, most: 2e7 };
const LOOKS = 4;

/**
 * Repairs the tours and improves them for a moment, again and again. Returns the share of those
 * plans that have a leg. It counts work, so it repeats.
 */
export function probeLegs(
  instance: Instance,
  tours: readonly Tour[],
): (tail: number, head: number) => number {
  const { size, depotCount } = instance;
  const work = Math.min(WORK.most, WORK.perPlace * size);
  const keyOf = (tail: number, head: number) => {
    const ends = [tail, head].map((place) => (place < depotCount ? 0 : place));
    if (isReversible(instance)) ends.sort((a, b) => a - b);
    return ends[0] * size + ends[1];
  };
  const counts = new Map<number, number>();
  // Setting up a search takes time in the square of the size.
  const looks = size > 500 ? 1 : LOOKS;
  for (let look = 0; look < looks; look++) {
    const search = createSearch(instance, look);
    search.offer(tours);
    search.advance(work, work);
    const legs = (search.best()?.tours ?? []).flatMap(({ stops }) =>
      [...stops, 0].map((head, at) => keyOf(stops[at - 1] ?? 0, head)),
    );
    for (const key of new Set(legs)) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return (tail, head) => (counts.get(keyOf(tail, head)) ?? 0) / looks;
}
