import {
  ColgenError,
  countVehicles,
  hasDuties,
  OPTIMAL_GAP,
  relativeGap,
  statusAtGap,
  type Result,
  type VehicleCounts,
} from "@colgen/model";

/**
 * The better plan and the better bounds of two runs on one problem. `fresh` started from the
 * plan of `saved`, so its account of re-planning is not about the caller's plan.
 */
export function mergeResults(saved: Result | undefined, fresh: Result): Result {
  if (!saved) return fresh;
  const warnings = [...new Set([...(saved.warnings ?? []), ...(fresh.warnings ?? [])])];
  const shared = { ...(warnings.length > 0 && { warnings }), stats: fresh.stats };
  const isSettled = fresh.status === "relaxed" || fresh.status === "infeasible";
  if (isSettled && saved.cost === null) {
    const vehicles = fresh.status === "relaxed" && mergeVehicles(fresh, saved, fresh);
    return { ...fresh, ...vehicles, ...shared };
  }

  const proved = Math.max(saved.bound ?? -Infinity, fresh.bound ?? -Infinity);
  const plan = betterPlan(saved, fresh);
  const { cost } = plan;
  if (isSettled || proved > (cost ?? Infinity) * (1 + OPTIMAL_GAP) + 1e-9) {
    const claim = isSettled ? `the status ${fresh.status}` : `the bound ${proved}`;
    throw new ColgenError("internal", `${claim} contradicts a plan that costs ${cost}`);
  }
  const bound = proved === -Infinity ? null : Math.min(proved, cost ?? Infinity);
  const merged = { ...plan, ...mergeVehicles(plan, saved, fresh) };
  if (cost === null || bound === null) return { ...merged, bound, gap: null, ...shared };
  const gap = relativeGap(cost, bound);
  return { ...merged, status: statusAtGap(gap), bound, gap, ...shared };
}

function mergeVehicles(plan: Result, ...runs: Result[]): VehicleCounts {
  if (hasDuties(plan)) return {};
  const bounds = runs.map(vehiclesBoundOf);
  return countVehicles(plan.cost === null ? undefined : plan.routes.length, ...bounds);
}

export function vehiclesBoundOf(result: Result | undefined): number | undefined {
  return result && !hasDuties(result) ? result.vehiclesBound : undefined;
}

function betterPlan(saved: Result, fresh: Result): Result {
  if (saved.cost === null) return fresh;
  const cost = fresh.cost ?? Infinity;
  if ("duties" in fresh) {
    const hasMore = cost === saved.cost && fresh.sequential !== undefined;
    return cost < saved.cost || hasMore ? fresh : saved;
  }
  if (cost >= saved.cost) return saved;
  const plan = { ...fresh };
  delete plan.replan;
  return plan;
}
