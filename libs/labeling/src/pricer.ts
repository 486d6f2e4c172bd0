import type { Lists, Network } from "./network";

/**
 * A limited-memory rank-1 cut (Pecin et al., 2017). A path adds a task's numerator at
 * each visit, and counts once whenever the sum reaches the denominator. The remainder
 * survives an arc only if both ends are among `tasks` and `memoryTasks`, or are one of
 * `memoryPairs`, in either order.
 */
export interface RankOneCut {
  readonly tasks: readonly number[];
  /** Each from 1 to denominator − 1. */
  readonly numerators: readonly number[];
  /** From 2 to 8. */
  readonly denominator: number;
  readonly memoryTasks: readonly number[];
  /** Two tasks a pair, flat. */
  readonly memoryPairs: readonly number[];
}

export interface PricedCut {
  readonly cut: RankOneCut;
  /** What a path pays each time that it counts: the negated dual, above 0. */
  readonly penalty: number;
}

/**
 * - `paths`: the best paths below the threshold.
 * - `windows`: for each arc, the window outside which no path is below the threshold.
 * - `enumerate`: those windows, and the cheapest elementary path for every set of tasks
 *   below the threshold, unless there are more than `maxPaths`.
 */
export type Goal = "paths" | "windows" | "enumerate";

export interface PricingRequest {
  readonly goal: Goal;
  readonly network: Network;
  /** By row. An arc's reduced cost is its cost less the duals of what it touches. */
  readonly duals: Float64Array;
  /** By arc, added to its reduced cost: the duals of cuts and branches. May be empty. */
  readonly arcPrices: Float64Array;
  /** By node: the other nodes that a path may still remember there (its ng-set). */
  readonly neighbours: Lists;
  /** Forbids i → j → i. Only for `paths`, with empty neighbours and no cuts. */
  readonly twoCycle: boolean;
  readonly cuts: readonly PricedCut[];
  /** Only the first so many resources are enforced, at least 1. */
  readonly resources: number;
  /** Only reduced costs below this count. */
  readonly threshold: number;
  readonly maxPaths: number;
  /** Heuristic: keep only each node's so many best arcs in and out. 0 keeps all. */
  readonly arcLimit: number;
  /** Heuristic: keep only so many labels a bucket. 0 keeps all. */
  readonly bucketLimit: number;
  /** Give up past this much work (see `PricingResult.work`). May be Infinity. */
  readonly workLimit: number;
  /** For `paths`: only those whose first arc is in this share of the source's arcs. */
  readonly shardIndex: number;
  readonly shardCount: number;
}

export interface PricingResult {
  /**
   * Only `exact` proves anything: no path is cheaper than the first one returned, or
   * than the threshold if there is none. `aborted` is for want of work or memory.
   */
  readonly status: "exact" | "heuristic" | "aborted";
  /** Each path's arcs, cheapest first. */
  readonly paths: Lists;
  readonly reducedCosts: Float64Array;
  /** By arc, for `windows` and `enumerate`. earliest > latest removes the arc. */
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  /** For `enumerate`: whether `paths` is complete. The windows hold either way. */
  readonly enumerated: boolean;
  readonly labels: number;
  /** A repeatable measure of effort, in rough nanoseconds of one core. */
  readonly work: number;
}

export interface Pricer {
  /** How many requests it works on at once, just now. Default 1. */
  readonly width?: number;
  /** Rejects with the signal's reason once it aborts. Calls may overlap. */
  price(request: PricingRequest, signal?: AbortSignal): Promise<PricingResult>;
  close(): Promise<void>;
}
