import type { ProximalStep } from "@colgen/lp";
import { createRandom } from "@colgen/model";
import type { Column } from "../column";
import type { Context } from "../context";
import type { Master } from "../master";
import type { MasterSolution } from "../master-solution";
import { type Candidates, describeColumns } from "./column-features";
import { askExpert } from "./expert";
import { accepted, leastBy, type Selection } from "./selection";

/** The most negative columns that are taken whatever is chosen, so that the loop always moves on. */
const ALWAYS_TAKEN = 3;
/** Of the columns that the expert does not need, it adds this share at least. With none, routing stalled. */
const LEAST_EXTRA = 0.35;
/** A model's best, which enter even below its threshold. Without them, timetables took twice the rounds. */
const LEAST_SHARE = 0.4;

/** An iteration, once pricing has answered. The candidates are in order of reduced cost. */
export interface Offering {
  readonly master: Master;
  readonly solution: MasterSolution;
  readonly candidates: Candidates;
  readonly step: ProximalStep | undefined;
}

/** The candidates that enter the master. */
export async function selectColumns(
  context: Context,
  offering: Offering,
): Promise<Column[]> {
  const { selection } = context;
  const columns = [...offering.candidates.keys()];
  if (!selection || selection.columns === "none" || columns.length < selection.floor)
    return columns;
  const chosen = await (selection.columns === "milp" ? byExpert : byModel)(
    context,
    selection,
    offering,
  );
  return columns.filter((column, rank) => rank < ALWAYS_TAKEN || chosen.has(column));
}

async function byExpert(
  context: Context,
  selection: Selection,
  { master, solution, candidates, step }: Offering,
) {
  const { needed, others, negative } = await askExpert(context, master, candidates, step);
  if (selection.collector?.subject === "columns") {
    const input = describeColumns(context.formulation, solution, candidates);
    const labels = new Int8Array(
      input.items.values.length / input.items.names.length,
    ).fill(-1);
    labels.set([...candidates.keys()].map((column) => Number(needed.has(column))));
    selection.collector.take({ ...input, labels });
  }
  // Alone, the expert's columns leave the duals where they were.
  const extra = Math.max(selection.expertExtra * negative, LEAST_EXTRA * others.length);
  return new Set([...needed, ...others.slice(0, Math.ceil(extra))]);
}

/** `sort` and `random` take as many as the model does. */
async function byModel(
  { formulation, ledger }: Context,
  selection: Selection,
  { solution, candidates }: Offering,
) {
  const columns = [...candidates.keys()];
  const started = performance.now();
  const prediction = await selection.predict(
    "columns",
    describeColumns(formulation, solution, candidates),
  );
  ledger.counts.inferenceSeconds += (performance.now() - started) / 1000;
  if (!prediction) return new Set(columns);

  const count = Math.max(
    accepted(prediction, columns.length).length,
    Math.ceil(LEAST_SHARE * columns.length),
  );
  const doubts = columns.map((_, at) => -prediction.scores[at] || 0);
  let taken = leastBy(doubts, count);
  if (selection.columns === "sort") taken = taken.map((_, rank) => rank);
  if (selection.columns === "random") {
    const random = createRandom(selection.seed + ledger.counts.iterations);
    taken = leastBy(columns.map(random), taken.length);
  }
  return new Set(taken.map((at) => columns[at]));
}
