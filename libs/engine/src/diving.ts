import type { Column } from "./column";
import { ColumnGeneration } from "./column-generation";
import type { Context } from "./context";
import { recordIfWhole } from "./integer-master";
import { Master, NumericalTrouble } from "./master";

/** Columns this near 1 are fixed together. */
const SURE = 0.9;
const ITERATIONS_PER_STEP = 25;
const K = (name: string, value: number) => Number(process.env[name] ?? value);

/** Fixes the LP's favourite paths and prices again, until it is whole or hopeless. */
export async function dive(context: Context, from: ColumnGeneration, workLimit: number) {
  const { ledger, formulation } = context;
  const deadline = ledger.work + workLimit;
  const master = new Master(context, from.master.snapshot());
  const generation = new ColumnGeneration(context, master, from.space, from.centre);
  const { proximal = false } = context.lp;
  const limits = {
    prune: true,
    exact: false,
    pricingWork: workLimit,
    iterations: proximal ? K("DIT", 3) : ITERATIONS_PER_STEP,
    accuracy: K("DACC", 1e-3),
  };
  const fixed = new Set<Column>();
  const covered = new Set<number>();
  const isFree = (column: Column) => !column.tasks.some((task) => covered.has(task));
  try {
    // Rank-1 cuts would make every step slow, for the sake of a bound that is not used.
    master.removeRows((row) => row.kind === "rank-1");
    while (ledger.work < deadline) {
      const { solution, status } = await generation.run(limits);
      if (process.env.DIVE)
        console.error(
          "dive",
          (performance.now() / 1000).toFixed(1),
          fixed.size,
          status,
          solution.objective.toFixed(0),
          generation.bound.toFixed(0),
          solution.error.toFixed(0),
          solution.support.length,
          solution.support
            .filter((s) => !fixed.has(s.column))
            .map((s) => s.value)
            .sort((a, b) => b - a)
            .slice(0, 3)
            .map((v) => v.toFixed(2))
            .join(),
        );
      if (
        recordIfWhole(context, solution) ||
        status === "pruned" ||
        (!proximal && solution.objective >= ledger.cutoff)
      )
        break;
      const left = solution.support.reduce((sum, { value }) => sum + value, -fixed.size);
      const quota = proximal ? Math.max(1, K("DSH", 0.05) * left) : 1;
      const before = fixed.size;
      for (const { column, value } of solution.support.toSorted(
        (a, b) => b.value - a.value,
      )) {
        if (fixed.size >= before + quota && value < SURE) break;
        if (!column.elementary || fixed.has(column) || !isFree(column)) continue;
        master.fix(column);
        fixed.add(column);
        for (const task of column.tasks) if (task >= 0) covered.add(task);
      }
      if (fixed.size === before || !fitsRows(context, master, fixed)) break;
      master.removeColumns((column) => !fixed.has(column) && !isFree(column));
      generation.space = generation.space.without({
        weight: (subproblem, tail, head) => {
          const { task } = formulation.subproblems[subproblem].network;
          return Number(covered.has(task[tail]) || covered.has(task[head]));
        },
      });
    }
    ledger.step("diving", { fixed: fixed.size });
  } catch (error) {
    if (!(error instanceof NumericalTrouble)) throw error;
  } finally {
    master.dispose();
  }
}

/** No artificial column mends a row that is overfull. */
function fitsRows(context: Context, master: Master, fixed: ReadonlySet<Column>): boolean {
  const room = [...context.formulation.rows, ...master.rows].map(({ upper }) => upper);
  for (const { indices, values } of context.formulation.variables)
    indices.forEach((row, at) => (room[row] += values[at] < 0 ? Infinity : 0));
  for (const column of fixed) {
    const { indices, values } = master.entries(column);
    indices.forEach((row, at) => (room[row] -= values[at]));
  }
  return room.every((left) => left > -1e-9);
}
