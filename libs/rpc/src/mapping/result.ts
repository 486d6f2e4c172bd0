import {
  countVehicles,
  FORMAT_VERSION,
  hasDuties,
  type Duty,
  type Family,
  type Fix,
  type Progress,
  type Replan,
  type Result,
  type Rounding,
  type Stats,
  type Status,
  type TransitVerdict,
  type VehicleCounts,
  type Verdict,
} from "@colgen/model";
import type * as wire from "../gen/colgen/v1/solver";

type Event = wire.SolveResponse["event"];

type Figures = Pick<Progress, "cost" | "bound" | "gap">;

export const NO_STATS: Stats = {
  seconds: 0,
  masterSeconds: 0,
  pricingSeconds: 0,
  inferenceSeconds: 0,
  iterations: 0,
  columns: 0,
  nodes: 0,
  cuts: 0,
};

export function encodeProgress(progress: Progress): wire.Progress {
  return { ...progress, ...encodeFigures(progress) };
}

export function decodeProgress(progress: wire.Progress): Progress {
  const { seconds, vehiclesBound, iterations, columns, nodes } = progress;
  const proved = vehiclesBound !== undefined && { vehiclesBound };
  return { seconds, ...decodeFigures(progress), ...proved, iterations, columns, nodes };
}

/** As a better `plan` on the way, or as the last `result`. */
export function encodeResult(result: Result, role: "plan" | "result"): Event {
  const summary = { ...encodeFigures(result), warnings: result.warnings ?? [] };
  if (!hasDuties(result)) {
    const replan = result.replan && {
      ...result.replan,
      restricted: result.replan.restricted,
    };
    return { $case: role, value: { ...result, ...summary, replan } };
  }
  return {
    $case: role === "plan" ? "transitPlan" : "transitResult",
    value: { ...result, ...summary, sequential: result.sequential },
  };
}

export function decodeResult(result: wire.RoutingResult | wire.TransitResult): Result {
  const { reason, warnings } = result;
  return {
    version: FORMAT_VERSION,
    status: result.status as Status,
    ...decodeFigures(result),
    ...(reason !== undefined && { reason }),
    ...("duties" in result ? decodeSchedule(result) : decodeRoutes(result)),
    ...("replan" in result && result.replan && { replan: decodeReplan(result.replan) }),
    ...(warnings.length > 0 && { warnings }),
    stats: result.stats ?? NO_STATS,
  };
}

export function encodeVerdict(
  verdict: Verdict | TransitVerdict,
  assumptions: string[] = [],
): wire.CheckResponse {
  const empty = { routes: [], unserved: [], buses: 0, blocks: [], duties: [] };
  return { ...empty, ...verdict, cost: verdict.cost ?? undefined, assumptions };
}

export function decodeVerdict(
  verdict: wire.CheckResponse,
  family: Family,
): Verdict | TransitVerdict {
  const { valid, cost = null, faults } = verdict;
  const decodePlan = family === "transit" ? decodeSchedule : decodeRoutes;
  return { valid, cost, faults, ...decodePlan(verdict) };
}

function decodeReplan({ fix, restricted, ...counts }: wire.Replan): Replan {
  return { fix: fix as Fix, ...counts, ...(restricted && { restricted }) };
}

function decodeRoutes({
  vehicles,
  vehiclesBound,
  rounding,
  routes,
  unserved,
}: Pick<wire.RoutingResult, keyof VehicleCounts | "rounding" | "routes" | "unserved">) {
  return {
    ...countVehicles(vehicles, vehiclesBound),
    ...(rounding !== undefined && { rounding: rounding as Rounding }),
    routes,
    unserved,
  };
}

function decodeSchedule(
  schedule: Pick<wire.TransitResult, "buses" | "blocks" | "duties"> & {
    sequential?: wire.Sequential;
  },
) {
  const { buses, blocks, duties, sequential } = schedule;
  return { buses, blocks, duties: duties as Duty[], ...(sequential && { sequential }) };
}

function encodeFigures({ cost, bound, gap }: Figures) {
  return { cost: cost ?? undefined, bound: bound ?? undefined, gap: gap ?? undefined };
}

function decodeFigures({ cost, bound, gap }: Partial<Figures>): Figures {
  return { cost: cost ?? null, bound: bound ?? null, gap: gap ?? null };
}
