/** A duty type with every limit filled in. Infinity is no limit. */
export interface DutyRules {
  readonly minPieces: number;
  readonly maxPieces: number;
  readonly minPiece: number;
  readonly maxPiece: number;
  readonly minBreak: number;
  readonly maxBreak: number;
  readonly maxDuration: number;
  readonly maxWork: number;
  readonly fixedCost: number;
}

/**
 * A transit problem in flat arrays. Trips, places and duty types keep their order.
 *
 * A trip of s stops has s + 1 **tasks** in a row: the move into it, its segments, and the
 * move out of it. So a link is two tasks, and a pull-out or a pull-in is one.
 */
export interface Instance {
  readonly tripCount: number;
  readonly taskCount: number;
  readonly placeCount: number;
  readonly depot: number;
  /** By from × placeCount + to. Infinity is no way. */
  readonly drive: Float64Array;
  readonly walk: Float64Array;
  /** By trip, and one more: trip t has the tasks from firstTask[t] to firstTask[t + 1] − 1. */
  readonly firstTask: Int32Array;
  /** By task. */
  readonly trip: Int32Array;
  /** By task: where and when it starts and ends. Into and out of a trip, as a pull-out and a pull-in. */
  readonly fromPlace: Int32Array;
  readonly toPlace: Int32Array;
  /** Without a way from or to the depot, these are infinite. */
  readonly fromTime: Float64Array;
  readonly toTime: Float64Array;
  readonly dutyTypes: readonly DutyRules[];
  readonly busCost: number;
  readonly costPerMinute: number;
}

/**
 * Each piece is its tasks in order. One that starts with the move into a trip starts with a
 * pull-out, and one that ends with the move out of a trip ends with a pull-in.
 */
export interface Shift {
  readonly type: number;
  readonly pieces: readonly (readonly number[])[];
}

/** A plan in the instance's numbers. */
export interface Schedule {
  readonly shifts: readonly Shift[];
  readonly cost: number;
}

/** For messages, by number: ids, or the names of places that have them. */
export interface Names {
  readonly trips: readonly string[];
  readonly places: readonly string[];
  readonly dutyTypes: readonly string[];
}

/** Minutes by which a limit may be passed, for rounding. The checker allows ten times this. */
export const SLACK = 1e-8;

export function entersTrip({ firstTask, trip }: Instance, task: number): boolean {
  return task === firstTask[trip[task]];
}

export function leavesTrip({ firstTask, trip }: Instance, task: number): boolean {
  return task === firstTask[trip[task] + 1] - 1;
}
