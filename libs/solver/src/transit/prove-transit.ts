import { branchAndPrice, type Outcome, solveRoot } from "@colgen/engine";
import { loadLpBackend } from "@colgen/lp";
import {
  explainNoPlan,
  findLeastCost,
  findObstacle,
  formulate,
  type Shift,
  type TransitFormulation,
} from "@colgen/transit";
import type { PricerOpener } from "../choose-pricer";
import { tuneEngine } from "../engine-tuning";
import type { Assignment, TransitJob } from "../messages";
import { SearchHost } from "../search-host";
import type { Reporter } from "../thread-main";
import { divideMemory } from "./memory-budget";
import { planStages, PROVABLE_TASKS } from "./stages";
import { transitHeuristic } from "./transit-heuristic";

/** On one thread, where a proof is unlikely. Dives make most of the best plans. */
const SEARCH_SHARE = 0.5;

/** Proves what can be proved of one transit problem. */
export async function proveTransit(
  assignment: Assignment<Shift, TransitJob>,
  report: Reporter,
  openPricer: PricerOpener,
): Promise<void> {
  const { instance, names, settings, link } = assignment;
  const { taskCount } = instance;
  const host = new SearchHost(assignment, report, {
    create: (seed) => transitHeuristic(instance, seed),
    share: taskCount <= PROVABLE_TASKS ? undefined : SEARCH_SHARE,
  });
  const obstacle = findObstacle(instance, names);
  if (obstacle) return report({ kind: "infeasible", reason: obstacle });
  const least = findLeastCost(instance);
  if (!settings.root) report({ kind: "progress", bound: least.cost });
  if (!settings.root && !link) host.begin();

  const budget = divideMemory(instance, settings.memory);
  const tooLarge = `the pricing networks do not fit in ${settings.memory} MB of memory`;
  if (!budget) return host.giveUp(tooLarge);
  const pricer = await openPricer(budget.kernel);
  const { gap, smoothing, without } = settings;
  const tuning = tuneEngine(assignment, report);
  let outcome: Outcome | undefined;
  for (const { lp, ...stage } of planStages(taskCount, settings)) {
    const leastCost = settings.root ? 0 : (outcome?.bound ?? least.cost);
    const formulation = formulate(instance, {
      ...stage,
      mostArcs: budget.arcs,
      leastCost,
      share: least.share,
    });
    if (!formulation) return host.giveUp(tooLarge);
    outcome = await (settings.root ? solveRoot : branchAndPrice)(formulation, {
      ...{
        lp: await loadLpBackend(lp),
        pricer,
        gap,
        smoothing,
        without,
        memory: budget.engine,
      },
      ...tuning,
      host: host.connect(translate(formulation), outcome?.counts),
    });
    host.progress(outcome, true);
    if (outcome.status === "finished") return report({ kind: "finished" });
    if (outcome.status === "infeasible") {
      const tasks = outcome.unfilled.map(formulation.taskOf).filter((task) => task >= 0);
      return report({
        kind: "infeasible",
        reason: explainNoPlan(instance, names, tasks),
      });
    }
  }
  host.giveUp(
    `the proof needs more than ${settings.memory} MB, or more digits than the LP has`,
  );
}

function translate(formulation: TransitFormulation) {
  return {
    pathsOf: (shifts: readonly Shift[]) =>
      shifts.flatMap((shift) => formulation.pathOf(shift) ?? []),
    partOf: formulation.shiftOf,
  };
}
