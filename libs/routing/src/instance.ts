/**
 * A routing problem in flat arrays that threads share. Places are numbered depots
 * first, then customers. "Unlimited", "required" and "no link" are all Infinity.
 *
 * Every capacity and closing time already includes its rounding tolerance, so compare
 * with a plain `<=`.
 */
export interface Instance {
  readonly depotCount: number;
  /** Depots and customers. */
  readonly size: number;
  /** By from × size + to. A missing link is Infinity in both. They may be one array. */
  readonly distance: Float64Array;
  readonly duration: Float64Array;
  /** By place. */
  readonly demand: Float64Array;
  readonly open: Float64Array;
  readonly close: Float64Array;
  readonly service: Float64Array;
  readonly penalty: Float64Array;
  readonly fleet: readonly VehicleType[];
  /** The most tours of all types together. */
  readonly maxVehicles: number;
  /** Whether any customer or vehicle has a closing time or a longest duration. If not, time can be ignored. */
  readonly timed: boolean;
  /** Whether `distance` is the same in both directions. */
  readonly symmetric: boolean;
  /**
   * By place: the customer that must come right before or after it, or -1. Partners are required
   * customers, and only a symmetric problem without times has any.
   */
  readonly partner?: Int32Array;
}

export interface VehicleType {
  readonly depot: number;
  readonly count: number;
  readonly capacity: number;
  readonly fixedCost: number;
  readonly costPerDistance: number;
  /** The earliest departure and the latest return, the depot's hours included. */
  readonly open: number;
  readonly close: number;
  /** From leaving to returning. Infinity also where `close` says as much. */
  readonly maxDuration: number;
}

/** One vehicle's customers, as places, in order. Never empty. */
export interface Tour {
  readonly vehicle: number;
  readonly stops: readonly number[];
}

/** A feasible plan. Its cost includes the penalties of the customers left out. */
export interface Solution {
  readonly tours: readonly Tour[];
  readonly cost: number;
}
