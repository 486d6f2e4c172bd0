import type { Legs } from "./legs";
import { fewestToCover } from "./limits";
import type { Requirements } from "./requirements";

/**
 * The fewest vehicles whose shifts hold all service and the least travel. With k routes over n
 * customers, k legs leave a depot and k return. The other n − k form a forest, and no two of
 * them start or end at one customer.
 */
export function workBound({ instance, places, types }: Requirements, legs: Legs): number {
  const service = places.reduce((sum, place) => sum + instance.service[place], 0);
  const supplies = types.map(({ type, shift }) => ({ amount: shift, count: type.count }));
  const [first, last] = [legs.first, legs.last].map(sumsOfLeast);
  const between = [legs.tree, legs.inward, legs.onward].map(sumsOfLeast);
  for (let routes = 1; routes < places.length; routes++) {
    const travel = Math.max(...between.map((sums) => sums[places.length - routes]));
    const work = service + first[routes] + travel + last[routes];
    if (work < Infinity && fewestToCover(work, supplies) <= routes) return routes;
  }
  return places.length;
}

/** By k: the sum of the k least values. */
function sumsOfLeast(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  values.toSorted().forEach((value, at) => (sums[at + 1] = sums[at] + value));
  return sums;
}
