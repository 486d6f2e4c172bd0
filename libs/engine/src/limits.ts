import type { MasterSolution } from "./master-solution";

/** When one run of the loop ends. */
export interface Limits {
  /** Stop once the bound reaches the cutoff. */
  readonly prune: boolean;
  /** Without exact pricing there is no bound. */
  readonly exact: boolean;
  /** For one pricing call. */
  readonly pricingWork: number;
  readonly iterations: number;
  /** For proximal steps: the relative error that is enough. Default: next to none. */
  readonly accuracy?: number;
  /** For vertices: how near to this solution's objective a bound is near enough. Default 0. */
  readonly slack?: (solution: MasterSolution) => number;
  /** For a warm-up: stop once an exact round loses no more than this share. */
  readonly enoughLoss?: number;
}
