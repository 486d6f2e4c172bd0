import type { Column } from "./column";
import type { ArcSum, Effort } from "./formulation";
import type { Prices } from "./prices";

export interface Priced {
  readonly column: Column;
  readonly reducedCost: number;
}

export interface Round {
  /** Cheapest first. */
  readonly found: readonly Priced[];
  /** What paths can take from the dual value. Only exact pricing knows. */
  readonly loss: number | undefined;
  /** By subproblem, with `loss`: no path has a lower reduced cost. */
  readonly least?: readonly number[];
  readonly aborted: boolean;
  readonly work: number;
}

/** The paths that a node of the tree may still use. It is never changed. */
export interface Space {
  /** From the quickest to the exact one, which is last. */
  readonly efforts: readonly Effort[];
  /** Arcs, or paths. */
  readonly size: number;
  readonly bytes: number;
  price(
    prices: Prices,
    effort: Effort,
    maxPaths: number,
    workLimit: number,
  ): Promise<Round>;
  /** The same on the arcs that selection kept, if there is such a thing. Its rounds prove nothing. */
  readonly reduced?: Space | undefined;
  /** Without the paths that have any weight in the sum. */
  without(sum: Pick<ArcSum, "weight">): Space;
}

export const EXACT: Effort = { arcLimit: 0, bucketLimit: 0 };
