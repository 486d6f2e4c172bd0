import type { Sparse } from "@colgen/lp";
import { type Column, dot } from "./column";
import type { Context } from "./context";
import { keepDisjointBlocks } from "./disjoint-blocks";
import type { Master } from "./master";
import type { Prices } from "./prices";
import type { Priced } from "./space";

/** The new columns that are negative under the LP's own duals, varied, with their entries. */
export function selectColumns(
  context: Context,
  master: Master,
  found: readonly Priced[],
  { duals }: Prices,
): Map<Column, Sparse> {
  const negative = new Map<Column, Sparse>();
  for (const { column } of found) {
    if (master.has(column)) continue;
    const entries = master.entries(column);
    if (column.cost - dot(entries, duals) < -context.tolerance / 2)
      negative.set(column, entries);
  }
  context.ledger.work += found.length * (3000 + 60 * master.rows.length);
  const { blocks } = context.batch;
  if (blocks === Infinity) return negative;
  const rowCount = context.formulation.rows.length;
  const kept = new Set(keepDisjointBlocks([...negative.keys()], rowCount, blocks));
  return new Map([...negative].filter(([column]) => kept.has(column)));
}
