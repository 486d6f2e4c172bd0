import { familyOf, type Family, type Plan, type PlanOf, type Problem } from "../family";
import { readRoutingPlan } from "./parse-routing-plan";
import { readTransitPlan } from "./parse-transit-plan";
import { isAbsent, isRecord } from "./records";
import { Site, type Reader } from "./site";

/** Validates the form of a plan of the problem's family. */
export function parsePlan<P extends Problem>(
  value: unknown,
  problem: P,
  source?: string,
): PlanOf<P> {
  return readPlanFor(familyOf(problem))(value, Site.root(source)) as PlanOf<P>;
}

/** With no family given, the plan's own fields decide. */
export function readPlanFor(family?: Family): Reader<Plan> {
  return (value, site) => {
    const transit = family
      ? family === "transit"
      : isRecord(value) && !isAbsent(value.duties);
    return (transit ? readTransitPlan : readRoutingPlan)(value, site);
  };
}
