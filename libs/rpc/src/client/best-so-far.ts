import {
  countVehicles,
  FORMAT_VERSION,
  hasDuties,
  relativeGap,
  statusAtGap,
  type Family,
  type Progress,
  type Result,
} from "@colgen/model";
import { NO_STATS } from "../mapping/result";

export interface Streamed {
  plan?: Result;
  progress?: Progress;
  readonly warnings: string[];
}

/** A cancelled call brings no result, so one is made from what it had streamed. */
export function bestSoFar(
  { plan, progress, warnings }: Streamed,
  seconds: number,
  family: Family,
): Result {
  const cost = plan?.cost ?? null;
  const proved = Math.max(plan?.bound ?? -Infinity, progress?.bound ?? -Infinity);
  const bound = proved === -Infinity ? null : Math.min(proved, cost ?? Infinity);
  const gap = relativeGap(cost, bound);

  const stats = { ...NO_STATS, ...plan?.stats, seconds };
  for (const count of ["iterations", "columns", "nodes"] as const) {
    stats[count] = Math.max(stats[count], progress?.[count] ?? 0);
  }
  const routing = plan && !hasDuties(plan) ? plan : undefined;
  const vehicles = countVehicles(
    routing?.routes.length,
    routing?.vehiclesBound,
    progress?.vehiclesBound,
  );
  const shared = {
    cost,
    bound,
    gap,
    ...vehicles,
    ...(warnings.length > 0 && { warnings }),
    stats,
  };
  if (plan) return { ...plan, status: statusAtGap(gap), ...shared };
  return {
    version: FORMAT_VERSION,
    status: "unknown",
    reason: "the solve was stopped before the server sent a plan",
    ...(family === "transit"
      ? { buses: 0, blocks: [], duties: [] }
      : { routes: [], unserved: [] }),
    ...shared,
  };
}
