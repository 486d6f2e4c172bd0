import type { Instance } from "../instance";

export const NONE = -1;

/** By node: travel and service, the earliest end, and the latest start. */
type Stretches = Record<"busy" | "early" | "late", Float64Array>;

/**
 * The plan under change. It may overload vehicles, arrive late and use missing links,
 * each at a price.
 *
 *   nodes:   0 … depotCount … size … size + slots
 *            unused | customers | one head for each route, standing at its depot
 *
 * A route is a ring through its head. A customer left out is a ring of its own. Lateness
 * is time warp (Nagata, Bräysy and Dullaert, 2010): a late vehicle is set back to the
 * closing time and pays for the difference, so an insertion is priced in constant time.
 */
export class Plan {
  readonly size: number;
  /** The most routes that a plan can have. */
  readonly slots: number;
  readonly timed: boolean;
  readonly hasMissingLinks: boolean;
  /** Whether some vehicle has a `maxDuration`. Time over it counts as warp. */
  readonly limited: boolean;

  // By node. A leg leads to the next node; a missing one has no length or duration.
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly routeOf: Int32Array;
  readonly place: Int32Array;
  readonly legLength: Float64Array;
  readonly legDuration: Float64Array;
  readonly legMissing: Uint8Array;
  /** The earliest departure, and the warp up to and including this node. */
  readonly departure: Float64Array;
  readonly warpBefore: Float64Array;
  /** The latest arrival that adds no warp, and the warp from this node on. */
  readonly deadline: Float64Array;
  readonly warpAfter: Float64Array;
  /** Where `limited`: the route up to leaving this node, and from arriving at it. */
  readonly before: Stretches;
  readonly after: Stretches;

  // By route. An idle route has vehicle NONE.
  readonly vehicle: Int32Array;
  readonly stopCount: Int32Array;
  readonly load: Float64Array;
  readonly length: Float64Array;
  readonly warp: Float64Array;
  readonly missing: Int32Array;
  readonly capacity: Float64Array;
  readonly rate: Float64Array;
  readonly fixedCost: Float64Array;

  /** All routes, the `routeCount` in use first. */
  readonly routes: Int32Array;
  routeCount = 0;
  /** By vehicle type: how many are left. */
  readonly spare: Float64Array;

  // The price of one unit of each violation.
  loadWeight = 1;
  warpWeight = 1;
  missingWeight = 1;
  // What any overload or lateness counts for on top of its size. Without it a slight
  // one would go only at a weight that freezes the rest of the plan.
  loadFee = 0;
  warpFee = 0;

  /** What the trial has added to the cost, violations included. */
  change = 0;
  /** Routes that the trial has changed. */
  readonly touched: Int32Array;
  touchedCount = 0;
  /** All work done on this plan, by whichever part of the search. */
  work = 0;

  constructor(readonly instance: Instance) {
    const { size, depotCount, fleet, maxVehicles } = instance;
    const vehicles = fleet.reduce((sum, type) => sum + type.count, 0);
    const slots = Math.min(size - depotCount, vehicles, maxVehicles) | 0;
    const nodes = size + slots;
    const identity = (length: number) => Int32Array.from({ length }, (_, at) => at);
    this.size = size;
    this.slots = slots;
    this.timed = instance.timed;
    this.limited = fleet.some((type) => type.maxDuration < Infinity);
    this.hasMissingLinks = instance.distance.includes(Infinity);

    this.next = identity(nodes);
    this.previous = identity(nodes);
    this.routeOf = identity(nodes).map((node) => Math.max(NONE, node - size));
    this.place = identity(nodes).fill(0, size);
    this.legLength = new Float64Array(nodes);
    this.legDuration = new Float64Array(nodes);
    this.legMissing = new Uint8Array(nodes);
    this.departure = new Float64Array(nodes);
    this.warpBefore = new Float64Array(nodes);
    this.deadline = new Float64Array(nodes);
    this.warpAfter = new Float64Array(nodes);
    const times = () => new Float64Array(this.limited ? nodes : 0);
    this.before = { busy: times(), early: times(), late: times() };
    this.after = { busy: times(), early: times(), late: times() };

    this.vehicle = new Int32Array(slots).fill(NONE);
    this.stopCount = new Int32Array(slots);
    this.load = new Float64Array(slots);
    this.length = new Float64Array(slots);
    this.warp = new Float64Array(slots);
    this.missing = new Int32Array(slots);
    this.capacity = new Float64Array(slots);
    this.rate = new Float64Array(slots);
    this.fixedCost = new Float64Array(slots);
    this.routes = identity(slots);
    this.spare = Float64Array.from(fleet, (type) => type.count);

    this.touched = new Int32Array(slots);
  }

  canOpen(vehicle: number): boolean {
    return this.routeCount < this.slots && this.spare[vehicle] >= 1;
  }

  /** Whether the leg out of this node joins two partners, and so must stay. */
  isBond(node: number): boolean {
    return node < this.size && this.instance.partner?.[node] === this.next[node];
  }

  isFeasible(route: number): boolean {
    return (
      this.load[route] <= this.capacity[route] &&
      this.warp[route] === 0 &&
      this.missing[route] === 0
    );
  }

  overloadPrice(excess: number): number {
    return excess > 0 ? this.loadWeight * (excess + this.loadFee) : 0;
  }

  warpPrice(warp: number): number {
    return warp > 0 ? this.warpWeight * (warp + this.warpFee) : 0;
  }

  costOf(route: number): number {
    return this.fixedCost[route] + this.rate[route] * this.length[route];
  }

  /** The cost with violations. */
  priceOf(route: number): number {
    if (this.stopCount[route] === 0) return 0;
    const excess = this.load[route] - this.capacity[route];
    return (
      this.costOf(route) +
      this.overloadPrice(excess) +
      this.warpPrice(this.warp[route]) +
      this.missingWeight * this.missing[route]
    );
  }
}
