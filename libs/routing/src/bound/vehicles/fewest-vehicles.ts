import type { Reach } from "../../formulation/reach";
import type { Instance } from "../../instance";
import { cliqueBound } from "./clique-bound";
import { intervalBound } from "./interval-bound";
import { findLegs } from "./legs";
import { loadBound } from "./load-bound";
import { findQuickestWays } from "./quickest-ways";
import { findRequirements } from "./requirements";
import { workBound } from "./work-bound";

/**
 * No feasible plan has fewer routes. It rests on the required customers alone, and assumes no
 * triangle inequality. `reaches` are by vehicle type.
 */
export function fewestVehicles(instance: Instance, reaches: readonly Reach[]): number {
  return Math.max(...Object.values(vehicleBounds(instance, reaches)));
}

/** What each argument proves by itself. */
export function vehicleBounds(
  instance: Instance,
  reaches: readonly Reach[],
): Record<"load" | "work" | "interval" | "clique", number> {
  const requirements = findRequirements(instance, reaches);
  const load = loadBound(requirements);
  // Without times, the passes over all links could show only what missing links force.
  if (!instance.timed)
    return { load, work: 0, interval: 0, clique: cliqueBound(requirements, () => 0) };
  const legs = findLegs(requirements);
  return {
    load,
    work: workBound(requirements, legs),
    interval: intervalBound(requirements, legs),
    clique: cliqueBound(requirements, findQuickestWays(instance)),
  };
}
