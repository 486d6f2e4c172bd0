import { join } from "node:path";
import { readSource } from "@colgen/formats";
import {
  checkRoutingPlan,
  checkTransitPlan,
  hasDuties,
  isTransit,
  type Result,
  type RoutingPlan,
  type Sequential,
  type Stats,
  type Status,
  type TransitPlan,
} from "@colgen/model";
import type { Bench } from "../bench";
import type { Problem } from "../data/problems";
import type { Run } from "../run-log";
import { exceeds } from "../exceeds";
import { describeFailure } from "./child";
import { runColgen } from "./colgen";
import { watchMilestones, type Milestones } from "./milestones";
import { withPricingWorkers, type Workers } from "./pricing-workers";

export interface SolveRun extends Run, Milestones {
  status: Status | "failed";
  bound: number | null;
  gap: number | null;
  megabytes: number | null;
  /** A crash, or what the checker found. */
  faults: string[];
  stats?: Stats;
  /** Of a routing plan. */
  vehicles?: number;
  vehiclesBound?: number;
  transit?: { buses: number; duties: number; sequential?: Sequential };
}

export interface Setup {
  flags?: string[];
  workers?: Workers;
}

export function runSolve(
  bench: Bench,
  problem: Problem,
  { flags = [], workers }: Setup = {},
): Promise<SolveRun> {
  const { file, customers, fleet, date } = problem;
  const args = [
    ...(customers ? ["--customers", String(customers)] : []),
    ...(fleet ? ["--fleet", String(fleet)] : []),
    ...(date ? ["--date", date] : []),
    ...flags,
  ];
  const pricing = workers ? [`workers=${workers.count}x${workers.threads}`] : [];
  const key = ["solve", file, ...args, ...pricing, `limit=${bench.limit}`].join(" ");
  return bench.log.once(key, () =>
    workers
      ? withPricingWorkers(workers, (addresses) =>
          measure(bench, problem, [...args, "--pricing", addresses.join(",")]),
        )
      : measure(bench, problem, args),
  );
}

/** The logged solves of a whole problem, under any limit and flags of the solver's. */
export function earlierSolves(bench: Bench, { file }: Problem): SolveRun[] {
  return bench.log.earlier<SolveRun>(`solve ${file} `);
}

export function runRoot(
  bench: Bench,
  problem: Problem,
  relaxation: string,
  { flags = [], workers }: Setup = {},
): Promise<SolveRun> {
  const root = ["--root", "--relaxation", relaxation];
  return runSolve(bench, problem, { flags: [...root, ...flags], workers });
}

export function isProved({ status, seconds }: Run, limit: number): boolean {
  return status === "optimal" && seconds <= limit;
}

/** A run with no proof counts as the limit. */
export function secondsToProof(run: Run, limit: number): number {
  return isProved(run, limit) ? run.seconds : limit;
}

export function isRelaxed({ status }: SolveRun): boolean {
  return status === "relaxed";
}

/** With no plan or no bound, the whole cost is still open. */
export function finalGap({ gap }: SolveRun): number {
  return gap ?? 1;
}

async function measure(
  bench: Bench,
  problem: Problem,
  args: string[],
): Promise<SolveRun> {
  const path = join(bench.data, problem.file);
  const milestones = watchMilestones();
  const { exit, result } = await runColgen<Result>(
    ["solve", path, ...args],
    bench.limit,
    milestones.read,
  );
  const cost = result?.cost ?? null;
  return {
    status: result?.status ?? "failed",
    seconds: exit.seconds,
    cost,
    bound: result?.bound ?? null,
    gap: result?.gap ?? null,
    megabytes: exit.megabytes,
    ...milestones.finish(cost, result?.gap ?? null, exit.seconds),
    faults: result ? await checkPlan(path, problem, result) : [describeFailure(exit)],
    stats: result?.stats,
    ...(result && countVehicles(result)),
    ...(result &&
      cost !== null &&
      hasDuties(result) && {
        transit: {
          buses: result.buses,
          duties: result.duties.length,
          sequential: result.sequential,
        },
      }),
  };
}

function countVehicles(result: Result): Pick<SolveRun, "vehicles" | "vehiclesBound"> {
  if (hasDuties(result)) return {};
  const { cost, routes, vehiclesBound } = result;
  return {
    ...(cost !== null && { vehicles: routes.length }),
    ...(vehiclesBound !== undefined && { vehiclesBound }),
  };
}

async function checkPlan(
  path: string,
  { customers, fleet, date }: Problem,
  result: Result,
): Promise<string[]> {
  if (result.cost === null) return [];
  const { problem } = await readSource(path, { customers, fleet, date });
  const { cost, faults } = isTransit(problem)
    ? checkTransitPlan(problem, result as TransitPlan)
    : checkRoutingPlan(problem, result as RoutingPlan);
  if (cost !== null && (exceeds(cost, result.cost) || exceeds(result.cost, cost))) {
    return [...faults, `the plan costs ${cost}, not the stated ${result.cost}`];
  }
  return faults;
}
