import type { CapacityCut } from "../formulation/capacity-cuts";
import type { Instance } from "../instance";
import type { Arcs } from "./arcs";

/** Each vehicle type has three rows: its routes are few enough, and have room for its load and its time. */
export const [COUNT, LOAD, TIME, TYPE_ROWS] = [0, 1, 2, 3];

/**
 * The rows that are priced and not enforced: one for each customer, those of each vehicle type,
 * and then the cuts. All but the customers' are inequalities, whose duals are not negative.
 */
export class Lagrangian {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly sides: Float64Array;
  readonly firstCut: number;
  private readonly count: number;
  /** By customer: the cuts that hold it. */
  private readonly cutsAt: number[][];
  /** By type: 1 over the most load, and over the most time, of a route. */
  private readonly rates: { load: number; time: number }[];

  constructor(
    private readonly instance: Instance,
    readonly cuts: readonly CapacityCut[],
  ) {
    const { size, depotCount, fleet, penalty } = instance;
    const count = (this.count = size - depotCount);
    this.firstCut = count + TYPE_ROWS * fleet.length;
    const rows = this.firstCut + cuts.length;
    this.lower = new Float64Array(rows).fill(-Infinity, 0, count);
    this.upper = new Float64Array(rows).fill(Infinity);
    this.sides = new Float64Array(rows).fill(1, 0, count);
    this.upper.set(penalty.subarray(depotCount));
    const rate = (limit: number) => (limit > 0 ? 1 / limit : 0);
    this.rates = fleet.map(({ capacity, maxDuration, open, close }) => ({
      load: rate(capacity),
      time: rate(Math.min(maxDuration, close - open)),
    }));
    fleet.forEach((vehicle, type) => {
      const row = count + TYPE_ROWS * type;
      if (vehicle.count < count) this.sides[row + COUNT] = -vehicle.count;
      else this.upper[row + COUNT] = 0;
      // With one type, the least number of vehicles says more.
      if (this.rates[type].load === 0 || fleet.length === 1) this.upper[row + LOAD] = 0;
      if (this.rates[type].time === 0) this.upper[row + TIME] = 0;
    });
    this.cutsAt = Array.from({ length: count + 1 }, () => []);
    cuts.forEach(({ members, vehicles }, cut) => {
      this.sides[this.firstCut + cut] = vehicles;
      for (const member of members) this.cutsAt[member].push(cut);
    });
  }

  /** The arcs' own costs, and by row the arcs that count in it. */
  describe(arcs: Arcs): ArcRows {
    const { count, firstCut } = this;
    const costs = new Float64Array(arcs.size);
    const starts = new Int32Array(arcs.size + 1);
    const typeValues = new Float64Array(TYPE_ROWS * arcs.size);
    const rows: number[] = [];
    const holdsTail = new Int32Array(this.cuts.length).fill(-1);
    for (let arc = 0; arc < arcs.size; arc++) {
      const [type, tail, head] = [arcs.type[arc], arcs.tail[arc], arcs.head[arc]];
      costs[arc] = this.costOf(type, tail, head);
      const leaves = Number(tail === count);
      typeValues[TYPE_ROWS * arc + COUNT] = -leaves;
      typeValues[TYPE_ROWS * arc + LOAD] = leaves - this.loadOf(type, head);
      typeValues[TYPE_ROWS * arc + TIME] = leaves - this.timeOf(type, tail, head);
      for (const cut of this.cutsAt[tail]) holdsTail[cut] = tail;
      if (head < count) rows.push(head);
      for (const cut of this.cutsAt[head])
        if (holdsTail[cut] !== tail) rows.push(firstCut + cut);
      starts[arc + 1] = rows.length;
    }
    return new ArcRows(arcs, costs, starts, Int32Array.from(rows), typeValues);
  }

  /** Duals under which each customer's arcs weigh 1 together, so that no cycle gains weight. */
  safeDuals(arcs: Arcs, temperature: number): Float64Array {
    const duals = new Float64Array(this.sides.length);
    const costs = this.describe(arcs).reducedCosts(duals);
    const least = new Float64Array(arcs.nodes).fill(Infinity);
    const weights = new Float64Array(arcs.nodes);
    arcs.tail.forEach((tail, arc) => (least[tail] = Math.min(least[tail], costs[arc])));
    arcs.tail.forEach((tail, arc) => {
      weights[tail] += 2 ** ((least[tail] - costs[arc]) / temperature);
    });
    for (let row = 0; row < this.count; row++) {
      const dual = Math.min(
        this.upper[row],
        least[row] - temperature * Math.log2(weights[row]),
      );
      duals[row] = dual < Infinity ? dual : 0;
    }
    return duals;
  }

  /** Gives the reduced costs of all arcs from one customer to others, without storing any. */
  pricer(duals: Float64Array): (type: number, tail: number) => Float64Array {
    const { count, cuts, firstCut } = this;
    const earned = duals.slice(0, count);
    cuts.forEach(({ members }, cut) => {
      for (const member of members) earned[member] += duals[firstCut + cut];
    });
    const costs = new Float64Array(count);
    return (type, tail) => {
      const row = count + TYPE_ROWS * type;
      for (let head = 0; head < count; head++) {
        costs[head] =
          this.costOf(type, tail, head) +
          duals[row + LOAD] * this.loadOf(type, head) +
          duals[row + TIME] * this.timeOf(type, tail, head) -
          earned[head];
      }
      for (const cut of this.cutsAt[tail]) {
        const dual = duals[firstCut + cut];
        if (dual > 0) for (const member of cuts[cut].members) costs[member] += dual;
      }
      return costs;
    };
  }

  private linkOf(type: number, tail: number, head: number): number {
    const { size, depotCount, fleet } = this.instance;
    const from = tail < this.count ? tail + depotCount : fleet[type].depot;
    return from * size + (head < this.count ? head + depotCount : fleet[type].depot);
  }

  private costOf(type: number, tail: number, head: number): number {
    const { costPerDistance, fixedCost } = this.instance.fleet[type];
    const length = this.instance.distance[this.linkOf(type, tail, head)];
    return costPerDistance * length + (tail === this.count ? fixedCost : 0);
  }

  private loadOf(type: number, head: number): number {
    const { demand, depotCount } = this.instance;
    return head < this.count ? demand[head + depotCount] * this.rates[type].load : 0;
  }

  private timeOf(type: number, tail: number, head: number): number {
    const { duration, service, depotCount } = this.instance;
    const stay = tail < this.count ? service[tail + depotCount] : 0;
    return (stay + duration[this.linkOf(type, tail, head)]) * this.rates[type].time;
  }
}

/** Some arcs as columns: 1 in each of their `rows`, and `typeValues` in their type's. */
export class ArcRows {
  constructor(
    private readonly arcs: Arcs,
    private readonly costs: Float64Array,
    private readonly starts: Int32Array,
    private readonly rows: Int32Array,
    private readonly typeValues: Float64Array,
  ) {}

  get size(): number {
    return this.rows.length + 5 * this.costs.length;
  }

  reducedCosts(duals: Float64Array): Float64Array {
    const { arcs, starts, rows, typeValues } = this;
    const costs = this.costs.slice();
    for (let arc = 0; arc < costs.length; arc++) {
      const row = arcs.nodes - 1 + TYPE_ROWS * arcs.type[arc];
      let cost = costs[arc];
      for (let at = 0; at < TYPE_ROWS; at++)
        cost -= duals[row + at] * typeValues[TYPE_ROWS * arc + at];
      for (let at = starts[arc]; at < starts[arc + 1]; at++) cost -= duals[rows[at]];
      costs[arc] = cost;
    }
    return costs;
  }

  /** Adds a route's entries to `sums`, and lists their rows, some more than once. */
  addRoute(route: readonly number[], sums: Float64Array): number[] {
    const { arcs, starts, rows, typeValues } = this;
    const typeRow = arcs.nodes - 1 + TYPE_ROWS * arcs.type[route[0]];
    const touched = [COUNT, LOAD, TIME].map((at) => typeRow + at);
    for (const arc of route) {
      for (let at = 0; at < TYPE_ROWS; at++)
        sums[typeRow + at] += typeValues[TYPE_ROWS * arc + at];
      for (let at = starts[arc]; at < starts[arc + 1]; at++)
        if (sums[rows[at]]++ === 0) touched.push(rows[at]);
    }
    return touched;
  }

  /** Writes what the flows add to each row. */
  addUp(flows: Float64Array, sums: Float64Array): void {
    const { arcs, starts, rows, typeValues } = this;
    sums.fill(0);
    for (let arc = 0; arc < flows.length; arc++) {
      const flow = flows[arc];
      if (flow < 1e-9) continue;
      const row = arcs.nodes - 1 + TYPE_ROWS * arcs.type[arc];
      for (let at = 0; at < TYPE_ROWS; at++)
        sums[row + at] += flow * typeValues[TYPE_ROWS * arc + at];
      for (let at = starts[arc]; at < starts[arc + 1]; at++) sums[rows[at]] += flow;
    }
  }
}
