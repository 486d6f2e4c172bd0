import {
  checkPlan,
  parsePlan,
  parseProblem,
  type Plan,
  type Problem,
  type RoutingPlan,
  type RoutingProblem,
  type TransitPlan,
  type TransitProblem,
  type TransitVerdict,
  type Verdict,
} from "@colgen/model";

/** Says whether a plan, or a result, keeps the problem's rules, and what it costs. */
export function check(problem: RoutingProblem, plan: RoutingPlan): Verdict;
export function check(problem: TransitProblem, plan: TransitPlan): TransitVerdict;
export function check(problem: Problem, plan: Plan): Verdict | TransitVerdict;
export function check(given: Problem, plan: Plan): Verdict | TransitVerdict {
  const problem = parseProblem(given);
  return checkPlan(problem, parsePlan(plan, problem));
}
