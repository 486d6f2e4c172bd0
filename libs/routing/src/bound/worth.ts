import type { CostRange } from "../formulation/cost-range";
import type { Instance } from "../instance";

/** With fewer customers, column generation ends sooner than an ascent does. */
const LEAST_CUSTOMERS = 25;
/** With more, a root takes seconds whatever the routes. */
const MANY_CUSTOMERS = 150;
/** Stops on a route: from which labeling is slow if anything else is amiss, and from which it is slow anyway. */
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
  if (stops >= STOPS.many && stopsInWindow(instance, routes) > stops / 2) return true;
  return stops >= STOPS.several && (count > MANY_CUSTOMERS || isInTowns(instance, range));
}

/** How many of a route's stops fall within the median window. */
export function stopsInWindow(instance: Instance, routes: number): number {
  const { size, depotCount, open, close, fleet } = instance;
  const closings = close.subarray(depotCount).filter(Number.isFinite);
  const shift = Math.max(...fleet.map((type) => type.close - type.open));
  const day =
    shift < Infinity
      ? shift
      : Math.max(...closings) - Math.min(...open.subarray(depotCount));
  const widths = close
    .map((time, place) => time - open[place])
    .subarray(depotCount)
    .sort();
  const width = widths[widths.length >> 1];
  return ((width < day ? width / day : 1) * (size - depotCount)) / routes;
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
