import type { Row } from "./row";

/** Duals of the right signs: for the formulation's rows, and then for `rows`. */
export interface Prices {
  readonly rows: readonly Row[];
  readonly duals: Float64Array;
}

/** Duals, and the bound that they prove. */
export interface Proof {
  readonly prices: Prices;
  readonly bound: number;
}

/** The added rows whose duals are not 0. */
export function pricedRows({ rows, duals }: Prices): { row: Row; dual: number }[] {
  const first = duals.length - rows.length;
  return rows
    .map((row, index) => ({ row, dual: duals[first + index] }))
    .filter(({ dual }) => dual !== 0);
}

/** A rank-1 cut with more memory takes over from the one that it replaces. */
const identity = (row: Row) => (row.kind === "rank-1" ? row.key : row);

/** The same duals for other added rows, with 0 for those that are new. */
export function carryOver(prices: Prices, rows: readonly Row[]): Prices {
  const first = prices.duals.length - prices.rows.length;
  const known = new Map(pricedRows(prices).map(({ row, dual }) => [identity(row), dual]));
  const duals = new Float64Array(first + rows.length);
  duals.set(prices.duals.subarray(0, first));
  rows.forEach((row, index) => (duals[first + index] = known.get(identity(row)) ?? 0));
  return { rows, duals };
}
