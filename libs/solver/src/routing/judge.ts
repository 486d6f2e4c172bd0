import {
  checkRoutingPlan,
  type RoutingProblem,
  type RoutingResult,
  type Verdict,
} from "@colgen/model";
import { planOf, type Tour } from "@colgen/routing";
import type { Judge } from "../tally";

export function judgeFor(problem: RoutingProblem): Judge<Tour, Verdict, RoutingResult> {
  return {
    check: (tours) => checkRoutingPlan(problem, planOf(problem, tours)),
    vehiclesOf: (plan) => plan.routes.length,
    describe: (plan) => ({
      ...(!problem.distances && { rounding: problem.rounding ?? "none" }),
      routes: plan?.routes ?? [],
      unserved: plan?.unserved ?? [],
    }),
  };
}
