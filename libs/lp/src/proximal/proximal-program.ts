import type {
  Basis,
  LinearProgram,
  LpColumn,
  LpRow,
  LpSolution,
  ProximalStep,
  Range,
} from "../linear-program";
import { ColumnStore } from "./column-store";
import { descend } from "./descent";
import { followPath } from "./newton";
import { findEnvelope, NormalEquations } from "./normal-equations";
import { type Estimate, type StandardForm, toStandardForm } from "./standard-form";
import type { Workspace } from "./workspace";

/** With a larger factor, about 7,000 rows of a timetable, a Newton step takes many seconds. */
const MOST_FACTOR_BYTES = 150e6;
const WORK_PER_ENTRY = 15;

/**
 * The proximal point method, one step a solve: the duals are the best that a quadratic
 * penalty for leaving a centre allows, and the rows are out by that move over the reach.
 * This suits a degenerate master, whose optimal duals are a vast face. Each row needs a
 * finite side, and each column a finite lower bound.
 */
export class ProximalProgram implements LinearProgram {
  private ranges: Range[] = [];
  private readonly store = new ColumnStore();

  constructor(
    private readonly workspace: Workspace,
    readonly dispose: () => void,
  ) {}

  addRows(rows: readonly LpRow[]): void {
    for (const row of rows) {
      if (row.indices.length > 0) this.store.addRow(this.ranges.length, row);
      this.ranges.push({ lower: row.lower, upper: row.upper });
    }
  }

  addColumns(columns: readonly LpColumn[]): void {
    this.store.add(columns);
  }

  deleteRows(indices: readonly number[]): void {
    const gone = new Set(indices);
    let next = 0;
    this.store.remove(
      [],
      Int32Array.from(this.ranges.keys(), (row) => (gone.has(row) ? -1 : next++)),
    );
    this.ranges = this.ranges.filter((_, row) => !gone.has(row));
  }

  deleteColumns(indices: readonly number[]): void {
    if (indices.length > 0) this.store.remove(indices);
  }

  setRowRange(index: number, { lower, upper }: Range): void {
    this.ranges[index] = { lower, upper };
  }

  setColumnRange(index: number, { lower, upper }: Range): void {
    this.store.lower[index] = lower;
    this.store.upper[index] = upper;
  }

  setCost(index: number, cost: number): void {
    this.store.cost[index] = cost;
  }

  solve(step: "primal" | "dual" | ProximalStep): LpSolution {
    if (typeof step === "string") throw new Error("a proximal program needs a centre");
    const { store } = this;
    const count = store.count;
    const form = toStandardForm(store, this.addSlacks());
    const { columns, rows, matrix } = form;
    const start = {
      x: new Float64Array(columns.length),
      y: Float64Array.from(rows, (row) => step.centre[row]),
    };
    columns.forEach(
      (column, at) =>
        (start.x[at] = Math.max(0, store.level[column] - store.lower[column])),
    );

    const { x, y, residual, gap, iterations, work } = this.take(step, form, start);
    store.level.set(store.lower);
    columns.forEach((column, at) => (store.level[column] += x[at]));
    const duals = this.dualsOf(form, y);
    store.count = count;

    const reducedCosts = new Float64Array(count);
    let objective = 0;
    for (let column = 0; column < count; column++) {
      reducedCosts[column] = store.reducedCost(column, duals);
      objective += store.cost[column] * store.level[column];
    }
    return {
      status: form.infeasible
        ? "infeasible"
        : Number.isFinite(residual + gap)
          ? "optimal"
          : "failed",
      ...{
        objective,
        values: store.level.slice(0, count),
        duals,
        reducedCosts,
        iterations,
      },
      inexact: { residual, gap, work: work + WORK_PER_ENTRY * matrix.rows.length },
    };
  }

  private take({ reach, gap }: ProximalStep, form: StandardForm, start: Estimate) {
    const envelope = gap === undefined ? undefined : findEnvelope(form.matrix);
    if (gap === undefined || !envelope || envelope.bytes > MOST_FACTOR_BYTES)
      return { ...descend(this.workspace, form, start, reach), gap: 0, iterations: 0 };
    const equations = new NormalEquations(this.workspace, form.matrix, envelope);
    return followPath(equations, form, start, { reach, wanted: gap });
  }

  /** Makes every row an equation for one solve, and returns their sides. */
  private addSlacks(): Float64Array {
    const { store, ranges } = this;
    const sides = Float64Array.from(ranges, ({ lower, upper }) =>
      lower > -Infinity ? lower : upper,
    );
    const loose = [...ranges.keys()].filter(
      (row) => ranges[row].lower < ranges[row].upper,
    );
    if (loose.length === 0) return sides;
    const left = sides.slice();
    for (let column = 0; column < store.count; column++) {
      if (store.level[column] === 0) continue;
      for (let at = store.starts[column]; at < store.starts[column + 1]; at++)
        left[store.rows[at]] -= store.level[column] * store.values[at];
    }
    for (const row of loose) {
      const { lower, upper } = ranges[row];
      const sign = lower > -Infinity ? -1 : 1;
      store.add([
        { cost: 0, lower: 0, upper: upper - lower, indices: [row], values: [sign] },
      ]);
      store.level[store.count - 1] = sign * left[row];
    }
    return sides;
  }

  /** A row that was left out takes the dual that leaves none of its columns wanting to rise. */
  private dualsOf({ rows, held }: StandardForm, y: Float64Array): Float64Array {
    const { store } = this;
    const duals = new Float64Array(this.ranges.length);
    rows.forEach((row, at) => (duals[row] = y[at]));
    for (const [column, row] of held.toReversed()) {
      const reducedCost = store.reducedCost(column, duals);
      if (reducedCost < 0)
        duals[row] +=
          reducedCost / store.values[store.rows.indexOf(row, store.starts[column])];
    }
    return duals;
  }

  saveBasis(): Basis {
    return this.store.level.slice(0, this.store.count);
  }

  restoreBasis(basis: Basis | undefined): void {
    if (basis) this.store.level.set(basis as Float64Array);
  }
}
