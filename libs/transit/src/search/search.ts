import type { Schedule, Shift } from "../instance";

/**
 * An anytime heuristic. It reads no clock: the same seed and calls give the same plans.
 * Work is counted in rough nanoseconds of one core, as in pricing.
 */
export interface Search {
  /**
   * Works for about `work`; the first call also schedules the buses. `remaining` is the
   * work that the caller expects still to grant, so that the search can converge in time.
   */
  advance(work: number, remaining: number): void;
  /** The best valid plan so far. The same object until a better one is found. */
  best(): Schedule | undefined;
  /** Takes a valid plan from elsewhere, and goes on from it if it is the best. */
  offer(shifts: readonly Shift[]): void;
  /** The plan of scheduling buses first and drivers after, once that stage has ended. */
  sequential(): Schedule | undefined;
  /** Whether that stage has ended, with a plan or without. */
  isJoint(): boolean;
}
