import {
  parseRoutingProblem,
  parseSettings,
  type RoutingProblem,
  type RoutingResult,
  type SolveOptions,
} from "@colgen/model";
import { compileInstance } from "@colgen/routing";
import type { Collector } from "../supervise";
import { replan } from "./replan";
import { solveWhole } from "./solve-whole";

/**
 * The best plan found, checked, with a proven lower bound. All long work runs on other
 * threads. The time limit and `signal` end it with the best plan so far.
 */
export async function solve(
  input: RoutingProblem,
  given: SolveOptions = {},
  collector?: Collector,
): Promise<RoutingResult> {
  const called = Date.now();
  const problem = parseRoutingProblem(input);
  const settings = parseSettings(given, problem);
  const options = { ...given, ...settings };
  const { from, root } = settings;
  return from && !root
    ? replan(called, problem, compileInstance(problem), { ...options, from })
    : solveWhole(called, problem, () => compileInstance(problem), options, { collector });
}
