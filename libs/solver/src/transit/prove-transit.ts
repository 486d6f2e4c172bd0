import { branchAndPrice, type Outcome, solveRoot } from "@colgen/engine";
import { loadLpBackend } from "@colgen/lp";
import {
  explainNoPlan,
  findLeastCost,
  findObstacle,
  formulate,
  type Shift,
  TooManyArcs,
  type TransitFormulation,
} from "@colgen/transit";
import { choosePricer } from "../choose-pricer";
import type { Assignment, TransitJob } from "../messages";
import { SearchHost } from "../search-host";
import type { Reporter } from "../thread-main";
import { transitHeuristic } from "./transit-heuristic";

/** Up to this many tasks, a simplex method is as quick as proximal steps. */
const SIMPLEX_TASKS = Number(process.env.SIMPLEX ?? 130);
/** Past this many, a tree does not close, and an arc for every break is not worth its memory. */
const PROVABLE_TASKS = Number(process.env.PROVABLE ?? 700);
/** Node, its threads and the heuristic, in megabytes. */
const FIXED = 300;
/** While it is built, in the engine, and in the kernel with its labels. */
const BYTES_PER_ARC = 400;
/** The master's columns, and the factor of its normal equations. */
const BYTES_PER_TASK = 50_000;
/** The work within which buses and then drivers are scheduled, if they can be. */
const SEQUENTIAL_WORK_PER_TASK = 1.5e6;

/** Proves what can be proved of one transit problem. */
export async function proveTransit(
  assignment: Assignment<Shift, TransitJob>,
  report: Reporter,
): Promise<void> {
  const { instance, names, settings, link } = assignment;
  const { taskCount } = instance;
  const provable = taskCount <= PROVABLE_TASKS;
  const host = new SearchHost(assignment, report, {
    create: (seed) => transitHeuristic(instance, seed),
    share: provable ? undefined : 0.5,
  });
  const obstacle = findObstacle(instance, names);
  if (obstacle) return report({ kind: "infeasible", reason: obstacle });
  const least = findLeastCost(instance);
  // A small problem could be solved before the other thread has the plan to compare with.
  if (!settings.root && (!link || taskCount <= SIMPLEX_TASKS))
    host.begin(SEQUENTIAL_WORK_PER_TASK * taskCount);
  if (!settings.root) report({ kind: "progress", bound: least.cost });

  const megabytes =
    Math.max(64, settings.memory - FIXED) - (BYTES_PER_TASK * taskCount) / 2 ** 20;
  const mostArcs =
    (0.5 * megabytes * 2 ** 20) / BYTES_PER_ARC / instance.dutyTypes.length;
  const stages = planStages(assignment, provable);
  let outcome: Outcome | undefined;
  try {
    if (megabytes <= 0) throw new TooManyArcs();
    const pricer = await choosePricer(assignment, 0.6 * megabytes);
    for (const { waits, lp: name } of stages) {
      const leastCost = settings.root ? 0 : (outcome?.bound ?? least.cost);
      const formulation = formulate(instance, {
        waits,
        mostArcs,
        leastCost,
        share: least.share,
      });
      const { gap, smoothing, without } = settings;
      outcome = await (settings.root ? solveRoot : branchAndPrice)(formulation, {
        lp: await loadLpBackend(name),
        pricer,
        host: host.connect(translate(formulation), outcome?.counts),
        ...{ gap, smoothing, without, memory: 0.25 * megabytes },
      });
      host.progress(outcome, true);
      if (outcome.status === "finished") return report({ kind: "finished" });
      if (outcome.status === "infeasible") {
        const tasks = outcome.unfilled
          .map((row) => formulation.taskOf(row))
          .filter((task) => task >= 0);
        return report({
          kind: "infeasible",
          reason: explainNoPlan(instance, names, tasks),
        });
      }
    }
  } catch (error) {
    if (!(error instanceof TooManyArcs)) throw error;
    return host.giveUp(
      `the pricing networks do not fit in ${settings.memory} MB of memory`,
    );
  }
  if (!settings.root && !provable && host.searches) host.searchForever();
  host.giveUp(
    `the proof needs more than ${settings.memory} MB, or more digits than the LP has`,
  );
}

/**
 * Timelines and proximal steps give the bound and the dives. Only direct arcs can be branched
 * on to the end.
 */
function planStages(
  { instance, settings }: Assignment<Shift, TransitJob>,
  provable: boolean,
) {
  const small = instance.taskCount <= SIMPLEX_TASKS;
  const choose = (suited: "dense" | "proximal") =>
    settings.lp === "auto" ? suited : settings.lp;
  const quick = { waits: "timelines", lp: choose(small ? "dense" : "proximal") } as const;
  const whole = {
    waits: "direct",
    lp: choose((process.env.TREELP as "dense") ?? "dense"),
  } as const;
  if (settings.root || !provable) return [quick];
  return small ? [whole] : [quick, whole];
}

function translate(formulation: TransitFormulation) {
  return {
    pathsOf: (shifts: readonly Shift[]) =>
      shifts.flatMap((shift) => formulation.pathOf(shift) ?? []),
    partOf: formulation.shiftOf,
  };
}
