import type { RoutingResult, TransitResult } from "./result";
import type { RoutingPlan, Verdict } from "./routing-plan";
import type { RoutingProblem } from "./routing-problem";
import type { TransitPlan, TransitVerdict } from "./transit-plan";
import type { TransitProblem } from "./transit-problem";

export type Problem = RoutingProblem | TransitProblem;
export type Plan = RoutingPlan | TransitPlan;
export type Result = RoutingResult | TransitResult;

export type Family = "routing" | "transit";

export type PlanOf<P extends Problem> = P extends TransitProblem
  ? TransitPlan
  : RoutingPlan;
export type VerdictOf<P extends Problem> = P extends TransitProblem
  ? TransitVerdict
  : Verdict;

export function isTransit(problem: Problem): problem is TransitProblem {
  return "trips" in problem;
}

export function familyOf(problem: Problem): Family {
  return isTransit(problem) ? "transit" : "routing";
}

/** Of a plan, a result or a verdict. */
export function hasDuties<T extends Plan>(plan: T): plan is Extract<T, TransitPlan> {
  return "duties" in plan;
}
