import {
  checkRoutingPlan,
  parseRoutingProblem,
  parseSettings,
  type RoutingPlan,
  type RoutingProblem,
  type RoutingResult,
  type SolveOptions,
  type Verdict,
} from "@colgen/model";
import { compileInstance, namesOf, planOf, type Tour, toursOf } from "@colgen/routing";
import type { Start } from "../messages";
import { type Collector, supervise } from "../supervise";

/**
 * The best plan found, checked, with a proven lower bound. All long work runs on other
 * threads. The time limit and `signal` end it with the best plan so far.
 */
export async function solve(
  input: RoutingProblem,
  options: SolveOptions = {},
  collector?: Collector,
): Promise<RoutingResult> {
  const called = Date.now();
  const problem = parseRoutingProblem(input);
  const { from, ...settings } = parseSettings(options, problem);
  return supervise<Tour, Verdict, RoutingResult>(called, settings, options, {
    collector,
    isEmpty: problem.customers.length === 0,
    compile: () => ({
      family: "routing",
      instance: compileInstance(problem),
      names: namesOf(problem),
    }),
    readStart: (warn) => from && readStart(problem, from, warn),
    check: (tours) => checkRoutingPlan(problem, planOf(problem, tours)),
    describe: (plan) => ({
      ...(!problem.distances && { rounding: problem.rounding ?? "none" }),
      routes: plan?.routes ?? [],
      unserved: plan?.unserved ?? [],
    }),
  });
}

function readStart(
  problem: RoutingProblem,
  plan: RoutingPlan,
  warn: (message: string) => void,
): Start<Tour> {
  const { faults } = checkRoutingPlan(problem, plan);
  if (faults.length > 0) warn(`the starting plan needs repair: ${faults[0]}`);
  const tours = toursOf(problem, plan);
  const { valid, cost } = checkRoutingPlan(problem, planOf(problem, tours));
  return { parts: tours, cost: valid && cost !== null ? cost : undefined };
}
