import { isTransit, type PlanOf, type Problem, type VerdictOf } from "../family";
import type { RoutingPlan } from "../routing-plan";
import type { TransitPlan } from "../transit-plan";
import { checkRoutingPlan } from "./check-routing-plan";
import { checkTransitPlan } from "./check-transit-plan";

/** The plan must be of the problem's family, as `parsePlan` makes sure. */
export function checkPlan<P extends Problem>(problem: P, plan: PlanOf<P>): VerdictOf<P> {
  const verdict = isTransit(problem)
    ? checkTransitPlan(problem, plan as TransitPlan)
    : checkRoutingPlan(problem, plan as RoutingPlan);
  return verdict as VerdictOf<P>;
}
