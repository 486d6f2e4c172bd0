import type { Sparse } from "@colgen/lp";
import { type Column, dot } from "../column";
import type { Context } from "../context";
import { keepDisjointBlocks } from "./disjoint-blocks";
import type { Master } from "../master";
import type { Prices } from "../prices";
import type { Priced } from "../space";

/** The new columns that are negative under the LP's own duals, varied. For selection, the most negative come first. */
export function findCandidates(
  context: Context,
  master: Master,
  found: readonly Priced[],
  { duals }: Prices,
): Map<Column, Sparse> {
  const negative: [Column, Sparse, number][] = [];
  for (const { column } of found) {
    if (master.has(column)) continue;
    const entries = master.entries(column);
    const reducedCost = column.cost - dot(entries, duals);
    if (reducedCost < -context.tolerance / 2)
      negative.push([column, entries, reducedCost]);
  }
  context.ledger.work += found.length * (3000 + 60 * master.rows.length);
  const { blocks } = context.batch;
  const columns = negative.map(([column]) => column);
  const kept =
    blocks < Infinity &&
    new Set(keepDisjointBlocks(columns, context.formulation.rows.length, blocks));
  const varied = kept ? negative.filter(([column]) => kept.has(column)) : negative;
  // They came in order of reduced cost at the smoothed duals.
  if (context.selection && context.selection.columns !== "none")
    varied.sort((a, b) => a[2] - b[2]);
  return new Map(varied.map(([column, entries]) => [column, entries]));
}
