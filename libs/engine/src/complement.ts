import type { Effort } from "./formulation";
import type { Prices } from "./prices";
import type { Priced, Space } from "./space";

const PATHS_PER_PASS = 100;

/**
 * Adds paths that go with the best one (Ghoniem and Sherali, 2009). Each pass makes the
 * tasks of the last best path a loss, and prices again. Without it, long paths overlap so
 * much that each disjoint block holds just one.
 */
export async function addComplements(
  space: Space,
  prices: Prices,
  found: readonly Priced[],
  { passes, effort }: { readonly passes: number; readonly effort: Effort },
): Promise<Priced[]> {
  const byKey = new Map(found.map((one) => [one.column.key, one]));
  const duals = prices.duals.slice();
  for (let pass = 0, best = found.at(0); pass < passes && best; pass++) {
    for (const task of best.column.tasks)
      if (task >= 0) duals[task] = -Math.abs(duals[task]);
    const round = await space.price(
      { ...prices, duals },
      effort,
      PATHS_PER_PASS,
      Infinity,
    );
    for (const one of round.found)
      if (!byKey.has(one.column.key)) byKey.set(one.column.key, one);
    best = round.found.at(0);
  }
  return [...byKey.values()];
}
