import {
  DEFAULT_SPEED_KMH,
  isGeographic,
  type RoutingProblem,
  type RoutingResult,
  type Verdict,
} from "@colgen/model";
import { h } from "../drawing/markup";
import { amount, counted } from "../drawing/wording";
import type { Figure, PlanView } from "../plan-view";
import { renderChanges } from "./change-map";
import { findChanges, type Changes, type Earlier } from "./changes";
import { renderRouteMap } from "./route-map";
import { renderRouteTables } from "./route-tables";
import { createScene, type Scene } from "./scene";
import { renderTimelines } from "./timelines";

const ROUNDINGS = {
  none: "not rounded",
  nearest: "rounded to whole numbers",
  "truncate-1": "cut to one decimal",
};

export function viewRouting(
  problem: RoutingProblem,
  outcome: RoutingResult | Verdict,
  earlier?: Earlier,
): PlanView {
  const changes =
    earlier && outcome.cost !== null ? findChanges(problem, outcome, earlier) : undefined;
  const gone = new Set(changes?.gone);
  const former = earlier?.problem?.customers.filter(({ id }) => gone.has(id)) ?? [];
  const scene = createScene(problem, outcome, former);
  return {
    subject: "Vehicle routes",
    figures: figuresOf(scene, "status" in outcome ? outcome.vehiclesBound : undefined),
    remarks: changes ? [describeChanges(changes)] : [],
    charts: [
      h("div.pair.plan", [
        renderRouteMap(scene),
        scene.routes.length > 0 && renderTimelines(scene),
      ]),
      changes && renderChanges(scene, changes, earlier?.problem !== undefined),
    ],
    tables: renderRouteTables(scene),
    assumptions: assumptionsOf(problem),
  };
}

function figuresOf(
  { problem, hasPlan, routes, unserved, distance }: Scene,
  vehiclesBound = 0,
): Figure[] {
  const { customers, vehicles } = problem;
  const fewest = vehiclesBound > 0 && {
    note:
      vehiclesBound === routes.length
        ? "no plan has fewer"
        : `no plan has fewer than ${amount(vehiclesBound)}`,
  };
  if (!hasPlan) {
    const demand = customers.reduce((sum, { demand = 0 }) => sum + demand, 0);
    const fleet = vehicles.reduce((sum, { count = Infinity }) => sum + count, 0);
    const most = Math.min(fleet, problem.maxVehicles ?? Infinity);
    return [
      { name: "Customers", value: amount(customers.length) },
      { name: "Demand", value: amount(demand) },
      { name: "Vehicles", value: most < Infinity ? amount(most) : "No limit", ...fewest },
    ];
  }
  return [
    { name: "Routes", value: amount(routes.length), ...fewest },
    {
      name: "Customers served",
      value: amount(customers.length - unserved.length),
      note: unserved.length > 0 ? `${amount(unserved.length)} left out` : "none left out",
    },
    {
      name: "Distance",
      value: distance(routes.reduce((sum, route) => sum + route.distance, 0)),
    },
  ];
}

function describeChanges({ edges: { kept, dropped }, moved }: Changes): string {
  const old = counted(kept.length + dropped.length, "edge");
  return `It keeps ${amount(kept.length)} of the earlier plan's ${old}, and moves ${counted(moved.length, "customer")} to another route.`;
}

function assumptionsOf(problem: RoutingProblem): string[] {
  const { distances, durations, speed, rounding = "none" } = problem;
  const onGlobe = !distances && isGeographic(problem);
  const measure = onGlobe ? "great-circle kilometres" : "straight lines";
  const pace = speed ?? (onGlobe ? DEFAULT_SPEED_KMH : undefined);
  const derived = pace
    ? `Driving times are minutes at ${amount(pace)} km/h.`
    : "Driving times equal the distances.";
  return [
    distances
      ? "Distances are the problem's own matrix."
      : `Distances are ${measure}, ${ROUNDINGS[rounding]}.`,
    durations ? "Driving times are the problem's own matrix." : derived,
    "Each vehicle is shown leaving just in time for its first stop. Load is the demand served so far.",
  ];
}
