import type { Matrix } from "./routing-problem";

/** The depot, or a stop at which drivers may change. */
export interface TransitPlace {
  id: string;
  /** For people to read. */
  name?: string;
  x?: number;
  y?: number;
  lat?: number;
  lon?: number;
}

export interface TripStop {
  place: string;
  /** Minutes after midnight. They may pass 24:00. */
  time: number;
}

export interface Trip {
  id: string;
  line?: string;
  /** Its relief points: two or more, with times that never fall. The last is after the first. */
  stops: TripStop[];
}

/** Times are minutes. A missing limit is no limit. */
export interface DutyType {
  id: string;
  minPieces?: number;
  maxPieces?: number;
  minPiece?: number;
  maxPiece?: number;
  minBreak?: number;
  maxBreak?: number;
  maxDuration?: number;
  maxWork?: number;
  /** Default 0. */
  fixedCost?: number;
}

/** A bus and driver scheduling problem as plain JSON data. */
export interface TransitProblem {
  version?: 1;
  name?: string;
  places: TransitPlace[];
  depot: string;
  /** Minutes for an empty bus, by place. Default: from coordinates. */
  drive?: Matrix;
  /** Minutes for a driver without a bus, by place. Default: from coordinates. */
  walk?: Matrix;
  /**
   * km/h, for times from coordinates. With `lat` and `lon` the defaults are
   * `TRANSIT_SPEEDS`. With `x` and `y` they are 60, so that a unit takes a minute.
   */
  driveSpeed?: number;
  walkSpeed?: number;
  trips: Trip[];
  dutyTypes: DutyType[];
  /** Default 0. */
  busCost?: number;
  /** Of work. Default 1. */
  costPerMinute?: number;
}

export const TRANSIT_SPEEDS = { drive: 40, walk: 5 } as const;
