import type { Instance } from "@colgen/routing";

/** Node, its threads, the LP solver and the heuristic, in megabytes. */
const FIXED = 260;
/** An arc outside the kernel: the network, its indices, and one narrowed copy. */
const BYTES_PER_ARC = 80;
/** And inside it, for both directions. */
const KERNEL_BYTES_PER_ARC = 190;
/** Enough for small problems under any budget. */
const LEAST = 32;

export interface MemoryBudget {
  /** Megabytes for the Lagrangian bound's table. */
  readonly table: number;
  /** For labels, and for the search tree. Undefined where the pricing networks alone would not fit. */
  readonly search?: { readonly kernel: number; readonly engine: number };
}

export function divideMemory(instance: Instance, megabytes: number): MemoryBudget {
  const { size, distance, duration, fleet } = instance;
  const arcs = (size * size) / 2 ** 20;
  // The matrices, and as much again for the problem that they were read from.
  const matrices = 2 * 8 * arcs * (distance === duration ? 1 : 2);
  const free = Math.max(LEAST, megabytes - FIXED) - matrices;
  const left = free - BYTES_PER_ARC * arcs * fleet.length;
  const kernel = 0.6 * left;
  return kernel > KERNEL_BYTES_PER_ARC * arcs
    ? { table: 0.12 * left, search: { kernel, engine: 0.25 * left } }
    : { table: Math.max(LEAST / 2, 0.5 * free) };
}
