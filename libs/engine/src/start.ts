import { arcsAlong, brokenResource } from "@colgen/labeling";
import { Box } from "./box";
import { columnsOf } from "./column";
import { ColumnGeneration, type Observer } from "./column-generation";
import type { Context } from "./context";
import type { Formulation, Path } from "./formulation";
import { Master } from "./master";
import type { Space } from "./space";

/** The textbook's big M, in multiples of the largest guess. */
const PLAIN_CEILING = 20;

/** After a warm-up. A width of 3 took over twice as long on 400 tasks. */
const WARM_WIDTH = 0.003;

/** The root's loop, from where the warm-up's `steps` have got to. It disposes of their master. */
export function startWarm(
  context: Context,
  space: Space,
  steps: ColumnGeneration,
  observer: Observer,
): ColumnGeneration {
  const { ledger, formulation, scale, batch } = context;
  const { centre, bound } = steps;
  steps.master.trim(batch.keptColumns * formulation.rows.length);
  const guess = centre.duals.map((dual) => dual * scale);
  const master = new Master(context, new Box(guess, WARM_WIDTH));
  master.addColumns([
    ...steps.master.columns,
    ...columnsOf(formulation, ledger.incumbentPaths),
  ]);
  steps.master.dispose();
  const generation = new ColumnGeneration(context, master, space, centre, observer);
  generation.raiseBound(bound);
  return generation;
}

/** The root's loop, with the host's first plan as columns and as a guess at the duals. */
export function startCold(
  context: Context,
  space: Space,
  observer: Observer,
): ColumnGeneration {
  const { ledger, formulation } = context;
  ledger.exchange();
  const columns = columnsOf(formulation, ledger.incumbentPaths);
  const duals = formulation.dualGuess.map((dual) => Math.min(dual, ledger.incumbent));
  for (const { cost, tasks } of formulation.dualCeiling ? [] : columns) {
    const rows = tasks.filter((task) => task >= 0);
    const guessed = rows.reduce((sum, row) => sum + duals[row], 0);
    if (guessed > 0) for (const row of rows) duals[row] *= cost / guessed;
  }
  const largest = duals.reduce((most, dual) => Math.max(most, dual), 0);
  const ceiling =
    formulation.dualCeiling ??
    (context.plain || context.lp.proximal ? PLAIN_CEILING * largest : 0);
  const box = ceiling
    ? Box.wide(duals.length, ceiling * context.scale)
    : new Box(duals.map((dual) => dual * context.scale));
  const master = new Master(context, box);
  master.addColumns(columns);
  if (context.plain) master.addColumns(columnsOf(formulation, singles(formulation)));
  return new ColumnGeneration(context, master, space, { rows: [], duals }, observer);
}

/** The textbook's start: a path to each task and straight back, where the rules allow one. */
function singles({ subproblems }: Formulation): Path[] {
  return subproblems.flatMap(({ network }, subproblem) =>
    [...network.task.keys()].flatMap((node) => {
      const nodes = [network.source, node, network.sink];
      const arcs = network.task[node] >= 0 && arcsAlong(network, nodes);
      return arcs && brokenResource(network, arcs) < 0 ? [{ subproblem, nodes }] : [];
    }),
  );
}
