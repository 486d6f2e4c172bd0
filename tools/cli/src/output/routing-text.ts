import type {
  Replan,
  Rounding,
  Route,
  RoutingProblem,
  RoutingResult,
  Verdict,
} from "@colgen/model";
import type { Facts } from "./facts";
import { counted, formatNumber } from "./numbers";
import { printable } from "./printable";

const WIDTH = 80;
const INDENT = "  ";

const ROUNDINGS: Record<Rounding, string> = {
  none: "none (exact distances)",
  nearest: "nearest (distances rounded to whole numbers)",
  "truncate-1": "truncate-1 (distances cut to one decimal)",
};

export function formatRoutes(problem: RoutingProblem, result: RoutingResult): string[] {
  const timed = [...problem.customers, ...problem.depots, ...problem.vehicles].some(
    ({ open, close }) => Boolean(open) || close !== undefined,
  );
  const plan = result.routes.flatMap((route, index) => formatRoute(route, index, timed));
  if (timed && plan.length > 0) plan.push("In brackets: when service starts.");
  if (result.cost !== null && result.unserved.length > 0) {
    plan.push("Unserved:", ...wrap(result.unserved.map(printable), ","));
  }
  return plan;
}

export function routingFacts(
  problem: RoutingProblem,
  { cost, routes, vehiclesBound, replan }: RoutingResult,
): Facts {
  const served = routes.reduce((count, { stops }) => count + stops.length, 0);
  const customers = counted(problem.customers.length, "customer");
  const facts = [
    cost !== null && `${routes.length}, serving ${served} of ${customers}`,
    vehiclesBound &&
      (vehiclesBound === routes.length
        ? "no plan has fewer"
        : `no plan has fewer than ${vehiclesBound}`),
  ];
  return {
    routes: facts.filter(Boolean).join("; "),
    edges: cost !== null && replan !== undefined && describeReplan(replan),
    rounding: describeRounding(problem),
  };
}

export function routingVerdictFacts(
  problem: RoutingProblem,
  { routes, unserved }: Verdict,
): Facts {
  return {
    routes: String(routes.length),
    unserved: unserved.length > 0 && String(unserved.length),
    rounding: describeRounding(problem),
  };
}

function describeReplan({ oldEdges, keptEdges, keptShare, fixedEdges }: Replan): string {
  const kept = `${keptEdges} of the old plan's ${oldEdges} kept (${(100 * keptShare).toFixed(0)}%)`;
  return `${kept}; ${fixedEdges || "none"} fixed at first`;
}

function describeRounding(problem: RoutingProblem): string {
  if (problem.distances) return "none (distances as given)";
  return ROUNDINGS[problem.rounding ?? "none"];
}

function formatRoute({ vehicle, cost, stops }: Route, index: number, timed: boolean) {
  const load = formatNumber(stops.at(-1)?.load ?? 0, 2);
  const figures = `cost ${formatNumber(cost, 2)}, load ${load}`;
  const visits = stops.map(
    ({ id, start }) => printable(id) + (timed ? ` [${formatNumber(start, 2)}]` : ""),
  );
  return [`Route ${index + 1}: ${printable(vehicle)}, ${figures}`, ...wrap(visits, " >")];
}

function wrap(items: string[], separator: string): string[] {
  const lines: string[] = [];
  items.forEach((item, index) => {
    const word = index < items.length - 1 ? item + separator : item;
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < WIDTH) lines[last] += ` ${word}`;
    else lines.push(INDENT + word);
  });
  return lines;
}
