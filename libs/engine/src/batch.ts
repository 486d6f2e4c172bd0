import type { LpBackend } from "@colgen/lp";

/** How many columns come and go. */
export interface Batch {
  /** For each subproblem and round. */
  readonly paths: number;
  /** The disjoint blocks of them that are kept. */
  readonly blocks: number;
  /** Column removal, as multiples of the number of rows. */
  readonly mostColumns: number;
  readonly keptColumns: number;
}
const K = (name: string, value: number) => Number(process.env[name] ?? value);

/** A simplex method pays in pivots for each new column. A proximal one hardly does. */
export function chooseBatch(lp: LpBackend, rows: number): Batch {
  return lp.proximal
    ? {
        paths: Math.ceil(150 + K("PATHS", 2) * rows),
        blocks: K("BLOCKS", Infinity),
        mostColumns: K("MOSTC", 24),
        keptColumns: K("KEPTC", 16),
      }
    : { paths: 150, blocks: 30, mostColumns: 8, keptColumns: 4 };
}
