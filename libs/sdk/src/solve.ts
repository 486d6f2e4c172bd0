import {
  isTransit,
  parseCredentials,
  parseProblem,
  type Plan,
  type Problem,
  type Result,
  type RoutingProblem,
  type RoutingResult,
  type SolveOptions,
  type TransitProblem,
  type TransitResult,
  type TransitSolveOptions,
} from "@colgen/model";
import { solve as solveRouting, solveTransit } from "@colgen/solver";

/**
 * The best plan found, with a lower bound. The work runs on other threads. Bad input
 * rejects with a `ColgenError`; infeasibility is a result.
 */
export function solve(
  problem: RoutingProblem,
  options?: SolveOptions,
): Promise<RoutingResult>;
export function solve(
  problem: TransitProblem,
  options?: TransitSolveOptions,
): Promise<TransitResult>;
export function solve(
  problem: Problem,
  options?: SolveOptions<Plan, Result>,
): Promise<Result>;
export async function solve(
  given: Problem,
  options: SolveOptions<Plan, never> = {},
): Promise<Result> {
  const problem = parseProblem(given);
  parseCredentials(options?.credentials);
  // The overloads match `onPlan` to the family, and each solver's parsing does so for `from`.
  const unparsed = (options ?? {}) as SolveOptions<never, Result>;
  return isTransit(problem)
    ? solveTransit(problem, unparsed)
    : solveRouting(problem, unparsed);
}
