import type { Range } from "../linear-program";
import type { Matrix } from "./workspace";

/** A column, or a row's slack: the matrix times the columns, less the slacks, is 0. */
export interface Variable {
  cost: number;
  lower: number;
  upper: number;
  /** Rising. */
  indices: number[];
  values: number[];
  /** Where the last solve left it. */
  value: number;
}

/** Minimise costs × x, where matrix × x = sides and 0 ≤ x ≤ ranges. */
export interface StandardForm {
  readonly matrix: Matrix;
  readonly costs: Float64Array;
  readonly sides: Float64Array;
  readonly ranges: Float64Array;
  /** By column: its variable, which lies x from the bound that `originOf` gives. */
  readonly variables: readonly Variable[];
  /** By row: its number in the program. */
  readonly rows: readonly number[];
  /** Rows of the program that hold their variables at their origins, in the order found. */
  readonly forcing: readonly { row: number; variables: Variable[] }[];
  readonly infeasible: boolean;
}

/** Values by column and duals by row. */
export interface Estimate {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

const ZERO = 1e-9;

export function originOf({ lower, upper }: Range): number {
  return lower > -Infinity ? lower : upper;
}

export function directionOf({ lower }: Range): number {
  return lower > -Infinity ? 1 : -1;
}

/**
 * Leaves out fixed variables, free rows, and rows that leave their variables no room: an
 * interior-point method needs an interior. `slacks` are by row.
 */
export function toStandardForm(
  slacks: readonly Variable[],
  columns: readonly Variable[],
): StandardForm {
  const live = slacks.map(({ lower, upper }) => lower > -Infinity || upper < Infinity);
  const all = slacks.filter((_, row) => live[row]).concat(columns);
  const sides = new Float64Array(slacks.length);
  for (const variable of all) {
    const origin = originOf(variable);
    if (origin !== 0)
      variable.indices.forEach((row, at) => (sides[row] -= origin * variable.values[at]));
  }

  let variables = all.filter(({ lower, upper }) => lower < upper);
  const forcing: { row: number; variables: Variable[] }[] = [];
  let infeasible = false;
  for (let again = true; again;) {
    const signs = signsByRow(variables, slacks.length);
    const found = new Map<number, Variable[]>();
    signs.forEach((sign, row) => {
      if (!live[row] || sign === (RISES | FALLS)) return;
      if (Math.abs(sides[row]) <= ZERO) found.set(row, []);
      else infeasible ||= sign !== (sides[row] > 0 ? RISES : FALLS);
    });
    const before = variables.length;
    if (found.size > 0) {
      variables = variables.filter((variable) => {
        const row = variable.indices.find((index) => found.has(index));
        if (row !== undefined) found.get(row)?.push(variable);
        return row === undefined;
      });
    }
    for (const [row, held] of found) {
      live[row] = false;
      forcing.push({ row, variables: held });
    }
    again = variables.length < before;
  }

  const rows = [...live.keys()].filter((row) => live[row]);
  return {
    matrix: packMatrix(variables, rows, slacks.length),
    costs: Float64Array.from(
      variables.map((variable) => variable.cost * directionOf(variable)),
    ),
    sides: Float64Array.from(rows, (row) => sides[row]),
    ranges: Float64Array.from(variables.map(({ lower, upper }) => upper - lower)),
    ...{ variables, rows, forcing, infeasible },
  };
}

const RISES = 1;
const FALLS = 2;

/** By row: the ways in which the variables can move its sum. */
function signsByRow(variables: readonly Variable[], rowCount: number): Uint8Array {
  const signs = new Uint8Array(rowCount);
  for (const variable of variables) {
    const { indices, values } = variable;
    const direction = directionOf(variable);
    for (let at = 0; at < indices.length; at++)
      signs[indices[at]] |= values[at] * direction > 0 ? RISES : FALLS;
  }
  return signs;
}

function packMatrix(
  variables: readonly Variable[],
  kept: readonly number[],
  rowCount: number,
): Matrix {
  const numbers = new Int32Array(rowCount).fill(-1);
  kept.forEach((row, at) => (numbers[row] = at));
  const size = variables.reduce((sum, { indices }) => sum + indices.length, 0);
  const [starts, rows] = [new Int32Array(variables.length + 1), new Int32Array(size)];
  const values = new Float64Array(size);
  let end = 0;
  variables.forEach((variable, column) => {
    const direction = directionOf(variable);
    for (let at = 0; at < variable.indices.length; at++) {
      rows[end] = numbers[variable.indices[at]];
      if (rows[end] >= 0) values[end++] = direction * variable.values[at];
    }
    starts[column + 1] = end;
  });
  return {
    rowCount: kept.length,
    starts,
    rows: rows.subarray(0, end),
    values: values.subarray(0, end),
  };
}
