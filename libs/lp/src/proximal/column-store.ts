import type { LpColumn, LpRow } from "../linear-program";

/** A program's columns in flat arrays, each with its rows rising. The arrays have room to spare. */
export class ColumnStore {
  count = 0;
  starts = new Int32Array(1);
  rows = new Int32Array(0);
  values = new Float64Array(0);
  /** By column. `level` is where the last solve left it. */
  cost = new Float64Array(0);
  lower = new Float64Array(0);
  upper = new Float64Array(0);
  level = new Float64Array(0);

  add(columns: readonly LpColumn[]): void {
    this.reserve(
      columns.length,
      columns.reduce((sum, { indices }) => sum + indices.length, 0),
    );
    const { starts, rows, values } = this;
    for (const column of columns) {
      const first = starts[this.count];
      let end = first;
      // Paths come nearly in order, which suits insertion.
      for (let at = 0; at < column.indices.length; at++) {
        if (column.values[at] === 0) continue;
        let hole = end++;
        for (; hole > first && rows[hole - 1] > column.indices[at]; hole--) {
          rows[hole] = rows[hole - 1];
          values[hole] = values[hole - 1];
        }
        rows[hole] = column.indices[at];
        values[hole] = column.values[at];
      }
      this.cost[this.count] = column.cost;
      this.lower[this.count] = column.lower;
      this.upper[this.count] = column.upper;
      this.level[this.count] = 0;
      starts[++this.count] = end;
    }
  }

  /** Adds entries in a row that comes after all others. */
  addRow(row: number, { indices, values: coefficients }: LpRow): void {
    this.reserve(0, indices.length);
    const { starts, rows, values } = this;
    const added = new Float64Array(this.count);
    indices.forEach((column, at) => (added[column] = coefficients[at]));
    let shift = added.reduce((count, value) => count + Number(value !== 0), 0);
    for (let column = this.count - 1; shift > 0; column--) {
      const [start, end] = [starts[column], starts[column + 1]];
      starts[column + 1] += shift;
      if (added[column] !== 0) {
        rows[end + --shift] = row;
        values[end + shift] = added[column];
      }
      rows.copyWithin(start + shift, start, end);
      values.copyWithin(start + shift, start, end);
    }
  }

  /** Closes up the numbering. `rowNumbers` are the new ones, with -1 for a row that goes. */
  remove(columns: readonly number[], rowNumbers?: Int32Array): void {
    const { starts, rows, values } = this;
    const fields = [this.cost, this.lower, this.upper, this.level];
    let [kept, end, gone, at] = [0, 0, 0, 0];
    for (let column = 0; column < this.count; column++) {
      const stop = starts[column + 1];
      if (columns[gone] === column) {
        [gone, at] = [gone + 1, stop];
        continue;
      }
      for (; at < stop; at++) {
        rows[end] = rowNumbers ? rowNumbers[rows[at]] : rows[at];
        if (rows[end] >= 0) values[end++] = values[at];
      }
      for (const field of fields) field[kept] = field[column];
      starts[++kept] = end;
    }
    this.count = kept;
  }

  reducedCost(column: number, duals: Float64Array): number {
    const { starts, rows, values } = this;
    let cost = this.cost[column];
    for (let at = starts[column]; at < starts[column + 1]; at++)
      cost -= values[at] * duals[rows[at]];
    return cost;
  }

  private reserve(columns: number, entries: number): void {
    const needed = this.starts[this.count] + entries;
    this.rows = grown(this.rows, needed);
    this.values = grown(this.values, needed);
    this.starts = grown(this.starts, this.count + columns + 1);
    for (const field of ["cost", "lower", "upper", "level"] as const)
      this[field] = grown(this[field], this.count + columns);
  }
}

function grown<Values extends Int32Array | Float64Array>(
  values: Values,
  length: number,
): Values {
  if (values.length >= length) return values;
  const longer = new (values.constructor as new (length: number) => Values)(
    Math.ceil(1.5 * length),
  );
  longer.set(values);
  return longer;
}
