import { arcsAlong, brokenResource } from "@colgen/labeling";
import { Box } from "./box";
import { columnsOf } from "./column";
import { ColumnGeneration, type Observer } from "./column-generation";
import type { Context } from "./context";
import type { Springboard } from "./diving";
import type { Formulation, Path, Root } from "./formulation";
import { Master } from "./master";
import { hasBarredCycle } from "./ng-growth";
import { type ArcRow, createArcRow } from "./row";
import type { Space } from "./space";
import { warmUp } from "./warm-up";

const WARM_ACCURACY = 1e-5;
/** The textbook's big M, in multiples of the largest guess. */
const PLAIN_CEILING = 20;

/** After a warm-up. A width of 3 took over twice as long on 400 tasks. */
const WARM_WIDTH = 0.003;
/** Around the duals of a weaker relaxation; and for proximal steps, which need no box. */
const ROOT_WIDTH = 0.01;
const OPEN_WIDTH = 10;

/** The loop of a tree's first node, after a warm-up if there is one. */
export async function startRoot(
  context: Context,
  spaceFor: (context: Context) => Space,
  root: Root | undefined,
  observer: Observer,
): Promise<ColumnGeneration> {
  const { keeps } = root ?? {};
  const narrowed = (from: Context) =>
    keeps
      ? spaceFor(from).without({ weight: (...arc) => Number(!keeps(...arc)) })
      : spaceFor(from);
  const start = (from: Context) =>
    root
      ? startAt(from, root, narrowed(from), observer)
      : startCold(from, narrowed(from), observer);
  const warm = await warmUp(context, start, WARM_ACCURACY);
  return warm
    ? startWarm(context, narrowed(context), warm.steps, observer)
    : start(context);
}

/** A node's loop, as its parent left it, under one more branch if there is one. */
export function startChild(
  context: Context,
  { snapshot, space, centre, bound }: Springboard & { readonly bound: number },
  branch: ArcRow | undefined,
  observer: Observer,
): ColumnGeneration {
  const master = new Master(context, snapshot);
  const forbids = branch?.upper === 0 && branch.variable === undefined;
  master.removeColumns(
    (column) =>
      hasBarredCycle(context, column) || (forbids && branch.coefficient(column) > 0),
  );
  if (branch && !forbids) master.addRows([branch]);
  const allowed = forbids ? space.without(branch) : space;
  const generation = new ColumnGeneration(context, master, allowed, centre, observer);
  generation.bound = bound;
  return generation;
}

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
  master.addRows(steps.master.rows);
  master.addColumns([
    ...steps.master.columns,
    ...columnsOf(formulation, ledger.incumbentPaths),
  ]);
  steps.master.dispose();
  const generation = new ColumnGeneration(context, master, space, centre, observer);
  generation.raiseBound(bound);
  return generation;
}

/** A root's loop, around the duals that came with it. */
function startAt(
  context: Context,
  root: Root,
  space: Space,
  observer: Observer,
): ColumnGeneration {
  const { ledger, formulation, scale, lp, batch } = context;
  const rows = [
    ...root.branches.map((branch) => createArcRow("branch", branch)),
    ...root.cuts.map((cut) => createArcRow("cut", cut)),
  ];
  const added = [...root.branches, ...root.cuts].map(({ dual }) => dual);
  const duals = Float64Array.from([...root.duals, ...added]);
  const guess = duals.map((dual) => dual * scale);
  const master = new Master(
    context,
    new Box(guess, lp.proximal ? OPEN_WIDTH : ROOT_WIDTH),
  );
  master.addRows(rows);
  const allowed = columnsOf(formulation, root.paths).filter((column) => {
    const { network } = formulation.subproblems[column.subproblem];
    const arcs = arcsAlong(network, column.nodes) ?? [];
    return brokenResource(network, arcs) < 0 && !hasBarredCycle(context, column);
  });
  master.addColumns([
    ...allowed.slice(0, batch.keptColumns * formulation.rows.length),
    ...columnsOf(formulation, ledger.incumbentPaths),
  ]);
  const generation = new ColumnGeneration(
    context,
    master,
    space,
    { rows: master.rows, duals },
    observer,
  );
  generation.bound = root.bound;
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
