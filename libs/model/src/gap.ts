import { OPTIMAL_GAP } from "./options";

/** No cost is negative, so a plan that costs nothing has no gap, whatever the bound. */
export function relativeGap(cost: number | null, bound: number | null): number | null {
  if (cost === null || bound === null) return null;
  return cost > 0 ? (cost - bound) / cost : 0;
}

/** Of a result that has a plan. */
export function statusAtGap(gap: number | null): "optimal" | "feasible" {
  return gap !== null && gap <= OPTIMAL_GAP ? "optimal" : "feasible";
}
