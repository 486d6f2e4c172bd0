import type { CostRange } from "../formulation/cost-range";
import type { Instance } from "../instance";

/** With fewer customers, column generation ends sooner than an ascent does. */
const LEAST_CUSTOMERS = 25;
/** With more, a root takes seconds whatever the routes. */
const MANY_CUSTOMERS = 150;
/** Stops on a route: from which labeling is slow if anything else is amiss, and from which it is slow without windows. */
const STOPS = { several: 12, many: 24 };
/** Against a stop's share of the cost: a way to the nearest stop that makes cycles nearly free. */
const NEXT_DOOR = 0.15;

/** Whether the Lagrangian bound is likely to save column generation more time than it takes. */
export function isWorthClimbing(
  instance: Instance,
  range: CostRange,
  routes: number,
): boolean {
  const { size, depotCount, fleet } = instance;
  const count = size - depotCount;
  const stops = count / routes;
  if (count < LEAST_CUSTOMERS) return false;
  if (fleet.some((type) => type.fixedCost > 0 || type.maxDuration < Infinity))
    return true;
  if (stops >= STOPS.many && !instance.timed) return true;
  return stops >= STOPS.several && (count > MANY_CUSTOMERS || isInTowns(instance, range));
}

function isInTowns(
  { size, depotCount, distance, fleet }: Instance,
  { shares }: CostRange,
): boolean {
  const rate = Math.max(...fleet.map((type) => type.costPerDistance));
  let excess = 0;
  for (let from = depotCount; from < size; from++) {
    let nearest = Infinity;
    for (let to = 0; to < size; to++)
      if (to !== from) nearest = Math.min(nearest, distance[from * size + to]);
    excess += rate * nearest - NEXT_DOOR * shares[from - depotCount];
  }
  return excess < 0;
}
