import type { RoutingPlan, RoutingProblem } from "@colgen/model";
import loadHighs from "highs";
import { buildArcNetwork, type Arc } from "./arc-network";
import { formatMip, used } from "./format-mip";

/** HiGHS's codes, of a model and of a solution. */
const OPTIMAL = 7;
const INFEASIBLE = 8;
const HAS_SOLUTION = 2;

export interface CompactAnswer {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  bound: number | null;
  plan?: RoutingPlan;
}

/** HiGHS runs with its defaults, but for the gap. */
export async function solveCompact(
  problem: RoutingProblem,
  seconds: number,
): Promise<CompactAnswer> {
  const highs = await loadHighs();
  const network = buildArcNetwork(problem);
  return highs.withModel(
    { format: "lp", data: formatMip(network) },
    (model): CompactAnswer => {
      model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
      const status: number = model.run().modelStatus;
      if (status === INFEASIBLE) return { status: "infeasible", bound: null };
      const dual = Number(model.info.get("mip_dual_bound"));
      const bound = Number.isFinite(dual) ? dual : null;
      if (model.info.get("primal_solution_status") !== HAS_SOLUTION) {
        return { status: "unknown", bound };
      }
      const { colValue } = model.getSolution();
      const arcs = network.arcs.filter(
        (arc) => colValue[model.getColByName(used(arc))] > 0.5,
      );
      return {
        status: status === OPTIMAL ? "optimal" : "feasible",
        bound,
        plan: toPlan(problem, arcs),
      };
    },
  );
}

/** A subtour is left out, so the checker finds its customers unserved. */
function toPlan({ customers, vehicles }: RoutingProblem, arcs: Arc[]): RoutingPlan {
  const next = new Map(arcs.map(({ from, to }) => [from, to]));
  const routes = arcs
    .filter(({ from }) => from === 0)
    .map(({ to }) => {
      const stops = [];
      for (let node = to; node !== 0; node = next.get(node) ?? 0) {
        stops.push({ id: customers[node - 1].id });
      }
      return { vehicle: vehicles[0].id, stops };
    });
  return { routes };
}
