import type { RoutingPlan, TransitPlan } from "@colgen/model";
import type * as routing from "../gen/colgen/v1/problem";
import type * as transit from "../gen/colgen/v1/transit";

export function encodeRoutingPlan(plan: RoutingPlan): routing.RoutingPlan {
  return {
    routes: plan.routes.map(({ vehicle, stops }) => ({
      vehicle,
      cost: 0,
      stops: stops.map(({ id }) => ({ id, start: 0, load: 0 })),
    })),
  };
}

export function encodeTransitPlan(plan: TransitPlan): transit.TransitPlan {
  const figures = { start: 0, end: 0, work: 0, cost: 0 };
  return { duties: plan.duties.map((duty) => ({ ...duty, ...figures })) };
}
