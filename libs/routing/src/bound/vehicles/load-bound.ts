import { fewestToCover } from "./limits";
import type { Requirements } from "./requirements";

/** The fewest vehicles that can carry the demands, wherever the customers are. */
export function loadBound({ instance, places, types }: Requirements): number {
  const demands = Float64Array.from(places, (place) => instance.demand[place]);
  demands.sort().reverse();
  // sums[k] is the total of the k largest.
  const sums = new Float64Array(demands.length + 1);
  demands.forEach((demand, at) => (sums[at + 1] = sums[at] + demand));
  const supplies = types.map(({ type, capacity }) => ({
    amount: capacity,
    count: type.count,
  }));
  const largest = Math.max(0, ...supplies.map(({ amount }) => amount));
  const byTotal = fewestToCover(sums[demands.length], supplies);
  if (largest === Infinity) return byTotal;
  return Math.max(
    byTotal,
    martelloToth(demands, sums, largest),
    byCardinality(sums, largest),
  );
}

/**
 * Martello and Toth's L2 for bin packing. Of the demands from a threshold up, those that leave
 * less room than the threshold take a whole vehicle each, and the others count by their sum.
 */
function martelloToth(demands: Float64Array, sums: Float64Array, capacity: number) {
  const large = demands.filter((demand) => demand > capacity / 2).length;
  let [best, alone] = [large, large];
  for (let at = large; at < demands.length; at++) {
    while (alone > 0 && demands[alone - 1] + demands[at] <= capacity) alone--;
    best = Math.max(best, alone + Math.ceil((sums[at + 1] - sums[alone]) / capacity));
  }
  return best;
}

/** Of the k largest demands, a vehicle takes no more than it would of the smallest among them. */
function byCardinality(sums: Float64Array, capacity: number): number {
  let [best, first] = [0, 0];
  for (let count = 1; count < sums.length; count++) {
    while (first < count - 1 && sums[count] - sums[first] > capacity) first++;
    best = Math.max(best, Math.ceil(count / (count - first)));
  }
  return best;
}
