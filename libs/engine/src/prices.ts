import type { Sparse } from "@colgen/lp";
import { type Column, dot } from "./column";
import type { Formulation } from "./formulation";
import type { Row } from "./row";

/** Duals of the right signs: for the formulation's rows, and then for `rows`. */
export interface Prices {
  readonly rows: readonly Row[];
  readonly duals: Float64Array;
}

/** The added rows whose duals are not 0. */
export function pricedRows({ rows, duals }: Prices): { row: Row; dual: number }[] {
  const first = duals.length - rows.length;
  return rows
    .map((row, index) => ({ row, dual: duals[first + index] }))
    .filter(({ dual }) => dual !== 0);
}

/** The Lagrangian bound, but for what paths of negative reduced cost take from it. */
export function dualValue(formulation: Formulation, { rows, duals }: Prices): number {
  const first = formulation.rows.length;
  let value = 0;
  duals.forEach((dual, index) => {
    const { lower, upper } =
      index < first ? formulation.rows[index] : rows[index - first];
    if (dual !== 0) value += dual * (dual > 0 ? lower : upper);
  });
  formulation.variables.forEach(({ cost, upper }, variable) => {
    const entries = variableEntries(formulation, variable, rows);
    value += Math.min(0, cost - dot(entries, duals)) * upper;
  });
  return value;
}

/** The same, where each path costs so much that no solution has many (Farley, 1990). */
export function farleyBound(
  formulation: Formulation,
  value: number,
  { least }: { least?: readonly number[] },
): number {
  if (!least) return -Infinity;
  const shares = least.map(
    (cost, index) => -cost / (formulation.subproblems[index].leastPathCost ?? 0),
  );
  const share = Math.max(...shares);
  return share < Infinity ? value / (1 + share) : -Infinity;
}

/** A column's entries in the formulation's `first` rows and in the added ones. */
export function entriesOf(column: Column, first: number, rows: readonly Row[]): Sparse {
  if (rows.length === 0) return column;
  const [indices, values] = [column.indices.slice(), column.values.slice()];
  for (let index = 0; index < rows.length; index++) {
    const value = rows[index].coefficient(column);
    if (value !== 0) values[indices.push(first + index) - 1] = value;
  }
  return { indices, values };
}

/** The same for a variable. */
export function variableEntries(
  formulation: Formulation,
  variable: number,
  rows: readonly Row[],
): Sparse {
  let { indices, values } = formulation.variables[variable];
  rows.forEach((row, index) => {
    if (row.variable !== variable) return;
    [indices, values] = [
      [...indices, formulation.rows.length + index],
      [...values, 1],
    ];
  });
  return { indices, values };
}

/**
 * Moves the duals of equations so that variables with room to grow are not negative, which
 * would take that room times the error from a bound. Two sweeps mend a chain of them.
 */
export function mendForVariables(
  formulation: Formulation,
  rows: readonly Row[],
  duals: Float64Array,
): void {
  const mend = (variable: number, end: number) => {
    const { cost, upper, indices, values } = formulation.variables[variable];
    const row = indices.at(end);
    if (
      row === undefined ||
      upper <= 1 ||
      formulation.rows[row].lower < formulation.rows[row].upper
    )
      return;
    const reducedCost = cost - dot(variableEntries(formulation, variable, rows), duals);
    if (reducedCost < 0) duals[row] += reducedCost / (values.at(end) as number);
  };
  const numbers = [...formulation.variables.keys()];
  for (const variable of numbers) mend(variable, -1);
  for (const variable of numbers.reverse()) mend(variable, 0);
}

/** The same duals for other added rows, with 0 for those that are new. */
export function carryOver(prices: Prices, rows: readonly Row[]): Prices {
  const first = prices.duals.length - prices.rows.length;
  const known = new Map(pricedRows(prices).map(({ row, dual }) => [row, dual]));
  const duals = new Float64Array(first + rows.length);
  duals.set(prices.duals.subarray(0, first));
  rows.forEach((row, index) => (duals[first + index] = known.get(row) ?? 0));
  return { rows, duals };
}
