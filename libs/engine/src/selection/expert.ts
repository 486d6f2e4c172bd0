import type { LpColumn, ProximalStep } from "@colgen/lp";
import { type Column, dot } from "../column";
import type { Context } from "../context";
import { Master } from "../master";
import type { MasterSolution } from "../master-solution";
import type { Candidates } from "./column-features";

/** What each new column costs the expert (Morabit, 2022). */
const PENALTY = 0.1;
/** Its choice needs no proof, and the root of the MIP mostly finds it. */
const MOST_NODES = 10;

export interface Advice {
  /** The fewest new columns that give the next master its optimum. */
  readonly needed: ReadonlySet<Column>;
  /** The others, by their reduced cost once those are in. */
  readonly others: readonly Column[];
  /** How many of the others are then negative. */
  readonly negative: number;
}

/** Looks one iteration ahead. A proximal step has no optimum to keep, so there its support is needed. */
export async function askExpert(
  context: Context,
  master: Master,
  candidates: Candidates,
  step: ProximalStep | undefined,
): Promise<Advice> {
  const { counts } = context.ledger;
  const { columns: counted } = counts;
  const trial = new Master(context, master.snapshot());
  try {
    trial.addColumns([...candidates.keys()], candidates);
    let solution = trial.solve(step && { ...step, gap: undefined });
    let needed = new Set(
      solution.support
        .map(({ column }) => column)
        .filter((column) => candidates.has(column)),
    );
    if (!step && needed.size > 0) {
      needed =
        (await findFewest(context, trial, solution, candidates, needed.size)) ?? needed;
      trial.removeColumns((column) => candidates.has(column) && !needed.has(column));
      solution = trial.solve();
    }
    const others = [...candidates]
      .map(([column, entries]) => ({
        column,
        reducedCost: column.cost - dot(entries, solution.prices.duals),
      }))
      .filter(({ column }) => !needed.has(column))
      .sort((a, b) => a.reducedCost - b.reducedCost);
    const negative = others.filter(({ reducedCost }) => reducedCost < -context.tolerance);
    return {
      needed,
      others: others.map(({ column }) => column),
      negative: negative.length,
    };
  } finally {
    trial.dispose();
    counts.columns = counted;
  }
}

/** The master as a MIP, with a switch for each new column. Undefined if nothing beats the LP's `known` columns. */
async function findFewest(
  { lp, ledger, scale }: Context,
  trial: Master,
  { objective }: MasterSolution,
  candidates: Candidates,
  known: number,
): Promise<Set<Column> | undefined> {
  // A column whose reduced cost is above all the penalties could help only in small amounts.
  const { rows, columns, paths } = trial.describe(PENALTY * known);
  const switched = [...paths.keys()].filter((at) => candidates.has(paths[at] as Column));
  const switches = switched.map((at, index): LpColumn => {
    const row = rows.length + index;
    const { indices, values } = columns[at];
    columns[at] = { ...columns[at], indices: [...indices, row], values: [...values, 1] };
    return { cost: PENALTY * scale, lower: 0, upper: 1, indices: [row], values: [-1] };
  });
  const started = performance.now();
  const { values } = await lp.solveInteger({
    rows: [...rows, ...switched.map(() => ({ lower: -Infinity, upper: 0 }))],
    columns: [...columns, ...switches],
    continuous: columns.length,
    cutoff: (objective + PENALTY * (known - 0.5)) * scale,
    nodeLimit: MOST_NODES,
  });
  ledger.counts.masterSeconds += (performance.now() - started) / 1000;
  return (
    values &&
    new Set(
      switched
        .filter((_, index) => values[columns.length + index] > 0.5)
        .map((at) => paths[at] as Column),
    )
  );
}
