import type { ColumnGeneration, Observer } from "./column-generation";
import { type Context, createContext, type EngineOptions, rescale } from "./context";
import type { Formulation } from "./formulation";
import { InterimProver } from "./interim-bound";
import type { Counts } from "./ledger";
import { NumericalTrouble } from "./master";
import { NetworkSpace } from "./network-space";
import { Recombiner } from "./recombination";
import { labelArcs } from "./selection/arc-selector";
import { ArcSet } from "./selection/arc-set";
import { FINEST } from "./proximity";
import { startCold, startWarm } from "./start";
import { Tree } from "./tree";
import { warmUp } from "./warm-up";

export interface Outcome {
  /** `unfinished`: memory or arithmetic gave out, and only `bound` is proved. */
  readonly status: "finished" | "infeasible" | "unfinished";
  readonly bound: number;
  readonly counts: Counts;
  /** The rows that the root LP's paths last fell short of. */
  readonly unfilled: readonly number[];
}

const MOST_SCALES = 4;
/** More than a proximal step leaves a row short by, where it can be filled. */
const SHORT = 0.02;

/** Solves the LP over all paths that the relaxation allows. Its optimum is the bound. */
export async function solveRoot(
  formulation: Formulation,
  options: EngineOptions,
): Promise<Outcome> {
  const context = await createContext(formulation, options);
  const { ledger } = context;
  const prover = new InterimProver(context);
  const { collector } = options.selection ?? {};
  const used = collector?.subject === "arcs" ? new ArcSet(formulation) : undefined;
  const space = new NetworkSpace(context);
  const observer: Observer = {
    onBound: (bound) => ledger.raiseBound(bound),
    onIteration: (current) => prover.consider(current),
    onColumns: (columns) => used?.addPaths(columns),
  };
  ledger.counts.nodes = 1;
  const warm = await warmUp(
    context,
    (stepping) => startCold(stepping, new NetworkSpace(stepping), observer),
    FINEST,
  );
  const generation = !warm
    ? startCold(context, space, observer)
    : warm.isSolved
      ? warm.steps
      : startWarm(context, space, warm.steps, observer);
  try {
    const prune = ledger.incumbent === Infinity;
    const limits = { prune, exact: true, pricingWork: Infinity, iterations: Infinity };
    const status = warm?.isSolved ? "converged" : (await generation.run(limits)).status;
    if (status === "converged") {
      for (const example of used ? labelArcs(formulation, used) : [])
        collector?.take(example);
      return { ...outcomeOf(context, "finished"), bound: generation.bound };
    }
    const infeasible = status === "pruned" && ledger.incumbent === Infinity;
    return outcomeOf(context, infeasible ? "infeasible" : "unfinished");
  } catch (error) {
    if (!(error instanceof NumericalTrouble)) throw error;
    return outcomeOf(context, "unfinished");
  } finally {
    generation.master.dispose();
  }
}

/** Branch, cut and price, until the gap is closed or memory gives out. */
export async function branchAndPrice(
  formulation: Formulation,
  options: EngineOptions,
): Promise<Outcome> {
  let context = await createContext(formulation, options);
  const { ledger } = context;
  // A prohibitive cost can put the first scale out by many powers of ten.
  for (let attempt = 0; attempt < MOST_SCALES; attempt++) {
    if (await searchTree(context))
      return outcomeOf(
        context,
        ledger.incumbent === Infinity ? "infeasible" : "finished",
      );
    const rescaled = rescale(context, Math.min(ledger.incumbent, formulation.worstCost));
    if (!rescaled || formulation.partial) break;
    context = rescaled;
  }
  return outcomeOf(context, "unfinished");
}

function outcomeOf({ ledger, formulation }: Context, status: Outcome["status"]): Outcome {
  const lacking = formulation.rows.map(({ lower }) => lower);
  for (const { column, value } of ledger.rootSupport)
    column.indices.forEach((row, at) => (lacking[row] -= value * column.values[at]));
  const unfilled = [...lacking.keys()].filter((row) => lacking[row] > SHORT);
  return { status, bound: ledger.bound, counts: ledger.counts, unfilled };
}

function searchTree(context: Context): Promise<boolean> {
  const { roots } = context.formulation;
  const prover = new InterimProver(context);
  const recombiner = new Recombiner(context);
  const onIteration = async (generation: ColumnGeneration) => {
    if (!roots && context.ledger.counts.nodes <= 1) await prover.consider(generation);
    await recombiner.consider();
  };
  return new Tree(context, onIteration).search((from) => new NetworkSpace(from), roots);
}
