import type { ColumnStore } from "./column-store";
import type { Matrix } from "./workspace";

/** Minimise costs × x, where matrix × x = sides and 0 ≤ x ≤ ranges. */
export interface StandardForm {
  readonly matrix: Matrix;
  readonly costs: Float64Array;
  readonly sides: Float64Array;
  readonly ranges: Float64Array;
  /** By column: its number in the store. x is how far it is above its lower bound. */
  readonly columns: Int32Array;
  /** By row: its number in the program. */
  readonly rows: readonly number[];
  /** Columns of the store that a row holds at their lower bounds, and that row, in the order found. */
  readonly held: readonly (readonly [column: number, row: number])[];
  readonly infeasible: boolean;
}

/** Values by column and duals by row. */
export interface Estimate {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

const ZERO = 1e-9;
const RISES = 1;
const FALLS = 2;

/**
 * The store's columns add up to `sides`. This leaves out fixed columns, and rows that leave
 * their columns no room: an interior-point method needs an interior.
 */
export function toStandardForm(store: ColumnStore, wanted: Float64Array): StandardForm {
  const { starts, rows: rowOf, values, lower, upper } = store;
  const sides = wanted.slice();
  let columns = new Int32Array(store.count);
  let count = 0;
  for (let column = 0; column < store.count; column++) {
    if (lower[column] < upper[column]) columns[count++] = column;
    if (lower[column] === 0) continue;
    for (let at = starts[column]; at < starts[column + 1]; at++)
      sides[rowOf[at]] -= lower[column] * values[at];
  }
  columns = columns.subarray(0, count);

  const forcing = new Uint8Array(sides.length);
  const held: [number, number][] = [];
  let infeasible = false;
  for (let again = true; again;) {
    again = false;
    signsByRow(store, columns, sides.length).forEach((sign, row) => {
      if (forcing[row] || sign === (RISES | FALLS)) return;
      if (Math.abs(sides[row]) > ZERO)
        infeasible ||= sign !== (sides[row] > 0 ? RISES : FALLS);
      else [forcing[row], again] = [1, again || sign !== 0];
    });
    if (!again) break;
    columns = columns.filter((column) => {
      for (let at = starts[column]; at < starts[column + 1]; at++)
        if (forcing[rowOf[at]]) return held.push([column, rowOf[at]]) < 0;
      return true;
    });
  }

  const rows = [...forcing.keys()].filter((row) => !forcing[row]);
  const [costs, ranges] = [
    new Float64Array(columns.length),
    new Float64Array(columns.length),
  ];
  columns.forEach((column, at) => {
    costs[at] = store.cost[column];
    ranges[at] = upper[column] - lower[column];
  });
  const matrix = packMatrix(store, columns, rows, sides.length);
  return {
    matrix,
    costs,
    sides: Float64Array.from(rows, (row) => sides[row]),
    ranges,
    columns,
    rows,
    held,
    infeasible,
  };
}

/** By row: the ways in which the columns can move its sum. */
function signsByRow(
  { starts, rows, values }: ColumnStore,
  columns: Int32Array,
  rowCount: number,
): Uint8Array {
  const signs = new Uint8Array(rowCount);
  for (let index = 0; index < columns.length; index++) {
    const end = starts[columns[index] + 1];
    for (let at = starts[columns[index]]; at < end; at++)
      signs[rows[at]] |= values[at] > 0 ? RISES : FALLS;
  }
  return signs;
}

function packMatrix(
  store: ColumnStore,
  columns: Int32Array,
  kept: readonly number[],
  rowCount: number,
): Matrix {
  const size = store.starts[store.count];
  if (columns.length === store.count && kept.length === rowCount) {
    const starts = store.starts.subarray(0, store.count + 1);
    return {
      rowCount,
      starts,
      rows: store.rows.subarray(0, size),
      values: store.values.subarray(0, size),
    };
  }
  const numbers = new Int32Array(rowCount);
  kept.forEach((row, at) => (numbers[row] = at));
  const [starts, rows, values] = [
    new Int32Array(columns.length + 1),
    new Int32Array(size),
    new Float64Array(size),
  ];
  let end = 0;
  for (let index = 0; index < columns.length; index++) {
    for (
      let at = store.starts[columns[index]];
      at < store.starts[columns[index] + 1];
      at++
    ) {
      rows[end] = numbers[store.rows[at]];
      values[end++] = store.values[at];
    }
    starts[index + 1] = end;
  }
  return {
    rowCount: kept.length,
    starts,
    rows: rows.subarray(0, end),
    values: values.subarray(0, end),
  };
}
