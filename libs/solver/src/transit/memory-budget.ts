import type { Instance } from "@colgen/transit";

/** Node, its threads and the heuristic, in megabytes. */
const FIXED = 300;
/** Enough for small problems under any budget. */
const LEAST = 64;
/** The master's columns, a dive's copy of them, and the factor of the normal equations. */
const BYTES_PER_TASK = 170_000;
/** While a network is built, in the engine, in a dive, and in the kernel. */
const BYTES_PER_ARC = 400;

export interface MemoryBudget {
  /** Megabytes for labels, and for the search tree. */
  readonly kernel: number;
  readonly engine: number;
  /** In all networks together. */
  readonly arcs: number;
}

/** Undefined where the master alone would not fit. */
export function divideMemory(
  { taskCount, placeCount }: Instance,
  megabytes: number,
): MemoryBudget | undefined {
  const taken = BYTES_PER_TASK * taskCount + 32 * placeCount ** 2;
  const left = Math.max(LEAST, megabytes - FIXED) - taken / 2 ** 20;
  if (left <= 0) return undefined;
  return {
    kernel: 0.5 * left,
    engine: 0.15 * left,
    arcs: (0.5 * left * 2 ** 20) / BYTES_PER_ARC,
  };
}
