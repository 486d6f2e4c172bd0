import type { Instance } from "../instance";

/** With fewer customers, column generation ends sooner than an ascent does. */
const LEAST_CUSTOMERS = 25;
/** With more, a root takes seconds whatever the routes. */
const MANY_CUSTOMERS = 150;
/** Stops on a route: from which labeling is slow if anything else is amiss, and from which it is slow without windows. */
const STOPS = { several: 12, many: 24 };
/** Against the mean way from a depot: a median way to the nearest stop that makes cycles nearly free. */
const NEXT_DOOR = 0.1;

/** Whether the Lagrangian bound is likely to save column generation more time than it takes. */
export function isWorthClimbing(instance: Instance, routes: number): boolean {
  const { size, depotCount, fleet } = instance;
  const count = size - depotCount;
  const stops = count / routes;
  if (count < LEAST_CUSTOMERS) return false;
  if (fleet.some((type) => type.fixedCost > 0 || type.maxDuration < Infinity))
    return true;
  if (stops >= STOPS.many && !instance.timed) return true;
  return stops >= STOPS.several && (count > MANY_CUSTOMERS || isInTowns(instance));
}

function isInTowns({ size, depotCount, distance }: Instance): boolean {
  const nearest = new Float64Array(size - depotCount).fill(Infinity);
  let outward = 0;
  for (let to = depotCount; to < size; to++) {
    let fromDepot = Infinity;
    for (let from = 0; from < size; from++) {
      const length = from === to ? Infinity : distance[from * size + to];
      if (from < depotCount) fromDepot = Math.min(fromDepot, length);
      nearest[to - depotCount] = Math.min(nearest[to - depotCount], length);
    }
    if (fromDepot < Infinity) outward += fromDepot / nearest.length;
  }
  return nearest.sort()[nearest.length >> 1] < NEXT_DOOR * outward;
}
