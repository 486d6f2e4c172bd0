import type { LpBackend } from "@colgen/lp";
import type { Effort } from "./formulation";

/** How many columns come and go. */
export interface Batch {
  /** For each subproblem and round. */
  readonly paths: number;
  /** The disjoint blocks of them that are kept. */
  readonly blocks: number;
  /** Further passes of pricing, for paths that go with the best. */
  readonly complements?: { readonly passes: number; readonly effort: Effort };
  /** Column removal, as multiples of the number of rows. */
  readonly mostColumns: number;
  readonly keptColumns: number;
}

/** A simplex method pays in pivots for each new column. A proximal one hardly does. */
export function chooseBatch(lp: LpBackend, rows: number): Batch {
  return lp.proximal
    ? {
        paths: Math.ceil(150 + 1.5 * rows),
        blocks: Infinity,
        mostColumns: 20,
        keptColumns: 14,
      }
    : { paths: 150, blocks: 30, mostColumns: 8, keptColumns: 4 };
}
