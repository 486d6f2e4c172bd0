import type { Brancher } from "./branching";
import type { ColumnGeneration, Generated } from "./column-generation";
import type { Context } from "./context";
import { flowsOf, fractionality } from "./flows";
import { guideByRound } from "./guiding";
import type { Limits } from "./limits";
import { recordIfWhole, solveAsMip } from "./integer-master";
import type { MasterSolution } from "./master-solution";
import type { Narrower } from "./narrowing";
import type { PlanFinder } from "./plan-finder";
import { PoolSpace } from "./pool-space";
import { ROUGH } from "./proximity";
import { Strengthener } from "./strengthening";

export type Verdict =
  /** Nothing below `bound` is left in the node. */
  | { readonly kind: "closed"; readonly bound: number }
  /** An `open` node is to be branched on. A `deferred` one waits until its bound is the least again. */
  | {
      readonly kind: "open" | "deferred";
      readonly solution: MasterSolution;
      readonly narrowedAt: number;
    };

interface Aides {
  readonly narrower: Narrower;
  readonly planFinder: PlanFinder;
  readonly brancher: Brancher;
  /** Whether other nodes are so far behind a bound that raising it would prove nothing yet. */
  readonly isAhead: (bound: number) => boolean;
}

/** A pool that cuts have not closed goes to the MIP solver if it is this small. */
const MIP_PATHS = 1000;
const MIP_NODES = 200;
/** Against a poor incumbent every round would look weak, so no gap counts as wider. */
const WIDEST_GAP = 0.03;
/** What a round's bound may fall short of its LP by: a share of its gain, between two of the gap. */
const SLACK = { ofGain: 0.4, least: 0.02, most: 0.15 };
/** A flow this far from whole is sure to be there for branching. */
const CLEARLY_OPEN = 0.01;

/** Raises one node's bound, for as long as that beats branching. */
export async function solveNode(
  context: Context,
  generation: ColumnGeneration,
  { narrower, planFinder, brancher, isAhead }: Aides,
  narrowedAt: number,
): Promise<Verdict> {
  const { ledger } = context;
  const strengthener = new Strengthener(context, generation);
  if (context.lp.proximal) {
    // Rough steps are enough to dive from, and take a fraction of the time.
    const { status } = await converge(generation, strengthener, { accuracy: ROUGH });
    if (status !== "pruned") await planFinder.consider(generation);
    if (generation.bound >= ledger.cutoff)
      return { kind: "closed", bound: generation.bound };
  }
  for (let before = -Infinity; ;) {
    const start = generation.bound;
    const result = await converge(generation, strengthener, {
      slack: (one) => slackOf(context, one, start),
    });
    const { solution } = result;
    const { objective } = solution;
    const ended =
      recordIfWhole(context, solution) || ["pruned", "stuck"].includes(result.status);
    if (!ended) await planFinder.consider(generation);
    if (ended || generation.bound >= ledger.cutoff)
      return { kind: "closed", bound: generation.bound };

    guideByRound(context, solution);
    const wasPool = generation.space instanceof PoolSpace;
    if (!context.formulation.partial && result.proof)
      narrowedAt = await narrower.narrow(generation, result.proof, narrowedAt);
    if (generation.space instanceof PoolSpace && !wasPool) {
      strengthener.startAgain();
      continue;
    }
    const gap = Math.min(ledger.cutoff - before, WIDEST_GAP * Math.abs(objective));
    const gain = (objective - before) / Math.max(gap, context.tolerance);
    before = objective;
    const { master, space, exactWork } = generation;
    ledger.step("round", {
      objective,
      cutoff: ledger.cutoff,
      rows: master.rowCount,
      size: space.size,
      exactWork,
    });
    if (isAhead(generation.bound)) return { kind: "deferred", solution, narrowedAt };
    if (brancher.isUrgent(solution)) return { kind: "open", solution, narrowedAt };
    if (strengthener.strengthen(solution, gain)) continue;
    if (await finishAsMip(context, generation))
      return { kind: "closed", bound: ledger.cutoff };
    return { kind: "open", solution, narrowedAt };
  }
}

/** The tail of the loop is long, and a solution that is to be cut off or branched on needs none of it. */
function slackOf(
  { ledger, lp, formulation, plain }: Context,
  solution: MasterSolution,
  startingBound: number,
): number {
  const { objective, artificial, support } = solution;
  if (plain || lp.proximal || formulation.partial || artificial) return 0;
  if (!flowsOf(support).some(({ value }) => fractionality(value) > CLEARLY_OPEN))
    return 0;
  const gap = Math.min(ledger.cutoff - objective, WIDEST_GAP * Math.abs(objective));
  const earned = SLACK.ofGain * (objective - startingBound);
  return Math.min(SLACK.most * gap, Math.max(SLACK.least * gap, earned));
}

async function converge(
  generation: ColumnGeneration,
  strengthener: Strengthener,
  end: Pick<Limits, "accuracy" | "slack">,
): Promise<Generated> {
  for (;;) {
    const { pricingWork } = strengthener;
    const result = await generation.run({
      prune: true,
      exact: true,
      iterations: Infinity,
      pricingWork,
      ...end,
    });
    if (result.status !== "stuck" || !strengthener.rollBack()) return result;
  }
}

async function finishAsMip(
  context: Context,
  { space, master }: ColumnGeneration,
): Promise<boolean> {
  if (!(space instanceof PoolSpace) || space.size > MIP_PATHS) return false;
  // A search that has been quick so far will branch to its end before a MIP solver loads.
  if (context.ledger.work < (context.lp.integerStartUp ?? 0)) return false;
  const proved = await solveAsMip(context, space.columns(), master.rows, MIP_NODES);
  context.ledger.step("mip", { size: space.size, proved });
  return proved;
}
