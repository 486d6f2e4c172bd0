import type { Plan } from "./plan";
import { typical } from "../typical";

/** The share of time that the plan should be feasible. Tuned. */
const TARGET_SHARE = 0.6;
/** The logarithm of a weight moves by this × the miss of the target. Tuned. */
const STEP = 0.06;
/** A typical violation first costs this many legs. Tuned. */
const FIRST_WEIGHT = 10;
/** A typical violation costs at least this many legs, so that it can soon matter again. */
const LEAST_WEIGHT = 0.5;
/** The least that a violation counts for, in typical demands and legs. Tuned. */
const LOAD_FEE = 0.03;
const WARP_FEE = 0.15;
/** At most this × the dearest route: strict, yet it leaves the costs their digits. */
const STRICT_WEIGHT = 1e6;

/**
 * Steers the prices of violations so that the search stays at the edge of feasibility,
 * where good plans lie. It also knows which rules the plan breaks.
 */
export class Weights {
  feasible = true;
  /** The routes that break a rule. */
  readonly faulty: Int32Array;
  faultyCount = 0;
  private overloaded = false;
  private late = false;
  private gapped = false;
  private observations = 0;
  private feasibleCount = 0;
  private overloadedCount = 0;
  private lateCount = 0;
  private gappedCount = 0;
  private legCost = 1;
  private readonly typicalLoad: number;
  private readonly typicalTime: number;
  private readonly strict: number;

  constructor(private readonly plan: Plan) {
    const { size, depotCount, demand, service, distance, duration, penalty, fleet } =
      plan.instance;
    const sample = (matrix: Float64Array) =>
      demand.map((_, from) => matrix[from * size + ((from + 1) % size)]);
    const longest = largest(sample(distance));
    const dearest = fleet.reduce(
      (most, type) => Math.max(most, type.fixedCost + type.costPerDistance * longest),
      largest(penalty),
    );
    this.faulty = new Int32Array(plan.slots);
    this.typicalLoad = typical(demand.subarray(depotCount));
    this.typicalTime = typical(sample(duration).map((time, at) => time + service[at]));
    plan.loadFee = LOAD_FEE * this.typicalLoad;
    plan.warpFee = WARP_FEE * this.typicalTime;
    this.strict = STRICT_WEIGHT * (dearest || 1);
  }

  /** Makes any violation dearer than any detour. */
  makeStrict(): void {
    this.set(this.strict);
  }

  /** Starts afresh, given the cost of a typical leg. */
  reset(legCost: number): void {
    this.legCost = legCost;
    this.set(FIRST_WEIGHT * legCost);
  }

  /** Must follow every kept change. */
  inspect(): void {
    const { plan } = this;
    this.overloaded = this.late = this.gapped = false;
    this.faultyCount = 0;
    for (let at = 0; at < plan.routeCount; at++) {
      const route = plan.routes[at];
      if (plan.isFeasible(route)) continue;
      this.faulty[this.faultyCount++] = route;
      if (plan.load[route] > plan.capacity[route]) this.overloaded = true;
      if (plan.warp[route] > 0) this.late = true;
      if (plan.missing[route] > 0) this.gapped = true;
    }
    this.feasible = this.faultyCount === 0;
    plan.work += 2 * plan.routeCount;
  }

  observe(): void {
    this.observations++;
    if (this.feasible) this.feasibleCount++;
    if (this.overloaded) this.overloadedCount++;
    if (this.late) this.lateCount++;
    if (this.gapped) this.gappedCount++;
  }

  /** Acts on the observations. `haste` scales the step, for short cycles. */
  adapt(haste: number): void {
    const { plan, typicalLoad, typicalTime } = this;
    plan.loadWeight = this.steer(
      plan.loadWeight,
      typicalLoad,
      this.overloadedCount,
      haste,
    );
    plan.warpWeight = this.steer(plan.warpWeight, typicalTime, this.lateCount, haste);
    plan.missingWeight = this.steer(plan.missingWeight, 1, this.gappedCount, haste);
    this.observations = this.feasibleCount = 0;
    this.overloadedCount = this.lateCount = this.gappedCount = 0;
  }

  private steer(weight: number, unit: number, broken: number, haste: number): number {
    // A weight falls only while every rule is kept. Otherwise the plan could break them
    // in turn and never be feasible.
    const miss =
      (TARGET_SHARE * broken - (1 - TARGET_SHARE) * this.feasibleCount) /
      this.observations;
    const steered = weight * Math.exp(STEP * haste * miss);
    return Math.min(
      this.strict / unit,
      Math.max((LEAST_WEIGHT * this.legCost) / unit, steered),
    );
  }

  private set(price: number): void {
    this.plan.loadWeight = price / this.typicalLoad;
    this.plan.warpWeight = price / this.typicalTime;
    this.plan.missingWeight = price;
  }
}

function largest(values: Float64Array): number {
  return values.reduce(
    (most, value) => (value < Infinity ? Math.max(most, value) : most),
    0,
  );
}
