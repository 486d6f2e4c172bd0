import type { Solution, Tour } from "../instance";
import type { Guide } from "./guide";

/**
 * An anytime heuristic. It reads no clock: the same seed and calls give the same plans.
 * Work is counted in rough nanoseconds of one core, as in pricing.
 */
export interface Search {
  /**
   * Works for about `work`; the first call also builds a first plan. `remaining` is the
   * work that the caller expects still to grant, so that the search can converge in time.
   */
  advance(work: number, remaining: number): void;
  /** The best feasible plan so far. The same object until a better one is found. */
  best(): Solution | undefined;
  /** Takes a plan from elsewhere. It may be partial or break rules: it is repaired. */
  offer(tours: readonly Tour[]): void;
  /** Takes a fractional plan, for later cycles. `trust` is the share of fresh starts to make from it. */
  follow(guide: Guide, trust: number): void;
  /** Feasible tours of good plans met since the last call, each reported once. */
  takeTours(): Tour[];
}
