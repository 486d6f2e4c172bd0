import type { Instance } from "../instance";

/** Every plan's cost is a sum of these. Infinity is none. */
export function* costParts({
  fleet,
  distance,
  penalty,
}: Instance): Iterable<Iterable<number>> {
  yield penalty;
  yield fleet.map(({ fixedCost }) => fixedCost);
  for (const rate of new Set(fleet.map(({ costPerDistance }) => costPerDistance))) {
    if (rate > 0) yield rate === 1 ? distance : distance.map((length) => rate * length);
  }
}
