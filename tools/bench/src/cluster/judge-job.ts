import type { Job, RoutingProblem } from "@colgen/model";
import { check, solve, type RoutingResult } from "@colgen/sdk";
import { exceeds } from "../exceeds";
import { judgeSolve } from "../verdicts";
import type { Server } from "./server";

export interface Solved {
  readonly problem: RoutingProblem;
  readonly optimum: number;
}

/** In this process, with no service and no fault. */
export async function solveUndisturbed(problem: RoutingProblem): Promise<Solved> {
  const { status, cost } = await solve(problem, { threads: 1 });
  if (status !== "optimal" || cost === null)
    throw new Error(`the undisturbed solve ended as ${status}`);
  return { problem, optimum: cost };
}

/** What is wrong with a job that has ended. */
export function judgeJob(job: Job, { problem, optimum }: Solved): string[] {
  if (job.state !== "completed" || !job.result)
    return [`it ended as ${job.state}: ${job.reason ?? "with no result"}`];
  const result = job.result as RoutingResult;
  const verdict = check(problem, result);
  const faults = [];
  if (result.status !== "optimal") faults.push(`it is only ${result.status}`);
  if (!verdict.valid || verdict.cost === null) faults.push("its plan fails the checker");
  else if (exceeds(verdict.cost, optimum) || exceeds(optimum, verdict.cost))
    faults.push(`its plan costs ${verdict.cost}, and the optimum is ${optimum}`);
  return judgeSolve({ ...result, faults }, { cost: optimum, isOptimal: true });
}

/** How often the masters have logged something about a job. */
export function timesLogged(masters: Server[], id: string, message: RegExp): number {
  return masters
    .flatMap(({ log }) => log)
    .filter(({ job, msg }) => job === id && message.test(msg)).length;
}

export const COMPLETED = /^job completed$/;
