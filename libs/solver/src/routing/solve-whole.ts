import {
  checkRoutingPlan,
  type RoutingPlan,
  type RoutingProblem,
  type RoutingResult,
  type SolveOptions,
  type Verdict,
} from "@colgen/model";
import { type Instance, namesOf, planOf, type Tour, toursOf } from "@colgen/routing";
import { plainSettings } from "../defaults";
import type { Start } from "../messages";
import { type Collector, supervise } from "../supervise";
import { judgeFor } from "./judge";

/** The user's problem with nothing fixed. It starts from `options.from`, unless `found` is cheaper. */
export function solveWhole(
  called: number,
  problem: RoutingProblem,
  compile: () => Instance,
  options: SolveOptions,
  { found, collector }: { found?: RoutingPlan; collector?: Collector },
): Promise<RoutingResult> {
  const { from, previous } = options;
  return supervise<Tour, Verdict, RoutingResult>(
    called,
    plainSettings(options),
    options,
    {
      ...judgeFor(problem),
      collector,
      isEmpty: problem.customers.length === 0,
      compile: () => ({
        family: "routing",
        instance: compile(),
        names: namesOf(problem),
      }),
      readStart(warn) {
        if (!from) return undefined;
        // That a plan for another day needs repair is no news.
        const { faults } = checkRoutingPlan(previous ?? problem, from);
        if (faults.length > 0) {
          const fault = previous
            ? "is not valid for the previous problem"
            : "needs repair";
          warn(`the starting plan ${fault}: ${faults[0]}`);
        }
        const [old, fresh] = [startOf(problem, from), found && startOf(problem, found)];
        return fresh?.cost !== undefined && fresh.cost < (old.cost ?? Infinity)
          ? fresh
          : old;
      },
    },
  );
}

export function startOf(problem: RoutingProblem, plan: RoutingPlan): Start<Tour> {
  const tours = toursOf(problem, plan);
  const { valid, cost } = checkRoutingPlan(problem, planOf(problem, tours));
  return { parts: tours, cost: valid && cost !== null ? cost : undefined };
}
