import { deleteRows, type Entries } from "../entries";
import type {
  Basis,
  LinearProgram,
  LpColumn,
  LpRow,
  LpSolution,
  ProximalStep,
  Range,
} from "../linear-program";
import { descend } from "./descent";
import { followPath } from "./newton";
import { findEnvelope, NormalEquations } from "./normal-equations";
import {
  directionOf,
  originOf,
  type StandardForm,
  toStandardForm,
  type Variable,
} from "./standard-form";
import type { Workspace } from "./workspace";

/** With a larger factor, about 7,000 rows of a timetable, a Newton step takes many seconds. */
const MOST_FACTOR_BYTES = 150e6;
const WORK_PER_ENTRY = 30;

/**
 * The proximal point method, one step a solve: the duals are the best that a quadratic
 * penalty for leaving a centre allows, and the rows are out by that move over the reach.
 * This suits a degenerate master, whose optimal duals are a vast face.
 */
export class ProximalProgram implements LinearProgram {
  private slacks: Variable[] = [];
  private columns: Variable[] = [];

  constructor(
    private readonly workspace: Workspace,
    readonly dispose: () => void,
  ) {}

  addRows(rows: readonly LpRow[]): void {
    for (const { lower, upper, indices, values } of rows) {
      const row = this.slacks.length;
      indices.forEach((column, at) => {
        this.columns[column].indices.push(row);
        this.columns[column].values.push(values[at]);
      });
      this.slacks.push({ cost: 0, lower, upper, indices: [row], values: [-1], value: 0 });
    }
  }

  addColumns(columns: readonly LpColumn[]): void {
    for (const column of columns) {
      const { indices, values } = sortEntries(column);
      const { cost, lower, upper } = column;
      this.columns.push({ cost, lower, upper, indices, values, value: 0 });
    }
  }

  deleteRows(indices: readonly number[]): void {
    if (indices.length === 0) return;
    const gone = new Set(indices);
    const count = this.slacks.length;
    this.slacks = this.slacks.filter((_, row) => !gone.has(row));
    deleteRows([...this.slacks, ...this.columns], gone, count);
  }

  deleteColumns(indices: readonly number[]): void {
    const gone = new Set(indices);
    this.columns = this.columns.filter((_, index) => !gone.has(index));
  }

  setRowRange(index: number, { lower, upper }: Range): void {
    Object.assign(this.slacks[index], { lower, upper });
  }

  setColumnRange(index: number, { lower, upper }: Range): void {
    Object.assign(this.columns[index], { lower, upper });
  }

  setCost(index: number, cost: number): void {
    this.columns[index].cost = cost;
  }

  solve(step: "primal" | "dual" | ProximalStep): LpSolution {
    if (typeof step === "string") throw new Error("a proximal program needs a centre");
    const form = toStandardForm(this.slacks, this.columns);
    const { variables, rows, matrix } = form;
    const start = {
      x: new Float64Array(variables.length),
      y: Float64Array.from(rows, (row) => step.centre[row]),
    };
    variables.forEach(
      (one, at) => (start.x[at] = (one.value - originOf(one)) * directionOf(one)),
    );

    const { reach, gap: wanted } = step;
    const envelope = wanted === undefined ? undefined : findEnvelope(matrix);
    const { x, y, work, ...reached } =
      wanted !== undefined && envelope && envelope.bytes <= MOST_FACTOR_BYTES
        ? followPath(new NormalEquations(this.workspace, matrix, envelope), form, start, {
            reach,
            wanted,
          })
        : { ...descend(this.workspace, form, start, reach), gap: 0, iterations: 0 };
    for (const one of [...this.slacks, ...this.columns]) one.value = originOf(one);
    variables.forEach((one, at) => (one.value += directionOf(one) * x[at]));
    const { residual, gap, iterations } = reached;
    return {
      ...this.read(form, y),
      status: form.infeasible
        ? "infeasible"
        : Number.isFinite(residual + gap)
          ? "optimal"
          : "failed",
      iterations,
      inexact: { residual, gap, work: work + WORK_PER_ENTRY * matrix.rows.length },
    };
  }

  private read(form: StandardForm, y: Float64Array) {
    const duals = new Float64Array(this.slacks.length);
    form.rows.forEach((row, at) => (duals[row] = y[at]));
    const reducedCost = ({ cost, indices, values }: Variable) => {
      for (let at = 0; at < indices.length; at++) cost -= values[at] * duals[indices[at]];
      return cost;
    };
    // A forcing row takes the dual that leaves none of its variables wanting to move.
    for (const { row, variables } of form.forcing.toReversed()) {
      for (const variable of variables) {
        const slope = reducedCost(variable);
        if (slope * directionOf(variable) < 0)
          duals[row] += slope / variable.values[variable.indices.indexOf(row)];
      }
    }
    const values = Float64Array.from(this.columns.map(({ value }) => value));
    const objective = this.columns.reduce(
      (sum, { cost, value }) => sum + cost * value,
      0,
    );
    return {
      objective,
      values,
      duals,
      reducedCosts: Float64Array.from(this.columns.map(reducedCost)),
    };
  }

  saveBasis(): Basis {
    return [...this.slacks, ...this.columns].map(({ value }) => value);
  }

  restoreBasis(basis: Basis | undefined): void {
    if (!basis) return;
    [...this.slacks, ...this.columns].forEach(
      (one, index) => (one.value = (basis as number[])[index]),
    );
  }
}

/** A copy in order of rows, without zeros. Paths come nearly in order, which suits insertion. */
function sortEntries(column: LpColumn): Entries {
  const sorted: Entries = { indices: [], values: [] };
  const { indices, values } = sorted;
  column.indices.forEach((row, at) => {
    if (column.values[at] === 0) return;
    let hole = indices.length;
    for (; hole > 0 && indices[hole - 1] > row; hole--) {
      indices[hole] = indices[hole - 1];
      values[hole] = values[hole - 1];
    }
    indices[hole] = row;
    values[hole] = column.values[at];
  });
  return sorted;
}
