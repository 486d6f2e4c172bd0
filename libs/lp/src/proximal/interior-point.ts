import { innerProduct } from "../inner-product";
import type { NormalEquations } from "./normal-equations";
import type { StandardForm } from "./standard-form";

/** The share of the way to the boundary that a step takes. */
const STEP_SHARE = 0.95;
/** Gondzio's correctors: each costs a solve, and tries for a step this much longer. */
const MOST_CORRECTORS = 3;
const CORRECTOR_REACH = 0.25;
/** Products may lie this factor from their mean before a corrector draws them in. */
const SPREAD = 10;
/** What a variable that may or may not be used is taken to be worth, in masters. */
const TYPICAL_VALUE = 0.02;

/**
 * A point or a direction. Each bound has a pair in `x` and `z`: the distance to it and its
 * dual. The lower bounds come first, by column, and then the upper ones that are finite.
 */
interface Point {
  readonly x: Float64Array;
  readonly z: Float64Array;
  readonly y: Float64Array;
}

interface Step extends Point {
  /** How far it can go, as a share of itself, before it meets a bound. */
  readonly primal: number;
  readonly dual: number;
}

/**
 * A primal-dual interior point of one proximal step, moved by Mehrotra's method with Gondzio's
 * correctors. The penalty only adds 1 / `reach` to the diagonal of the normal equations.
 */
export class InteriorPoint implements Point {
  readonly x: Float64Array;
  readonly z: Float64Array;
  readonly y: Float64Array;
  work = 0;
  /** The columns that have an upper bound. */
  private readonly capped: number[];
  private readonly columns: number;
  private readonly weights: Float64Array;
  private readonly primalResidual: Float64Array;
  private readonly dualResidual: Float64Array;

  constructor(
    private readonly form: StandardForm,
    private readonly equations: NormalEquations,
    private readonly centre: Float64Array,
    private readonly reach: number,
  ) {
    const y = (this.y = centre.slice());
    const { ranges } = form;
    this.columns = ranges.length;
    this.capped = [...ranges.keys()].filter((column) => ranges[column] < Infinity);
    this.x = new Float64Array(this.columns + this.capped.length);
    this.z = new Float64Array(this.x.length);
    this.weights = new Float64Array(this.columns);
    this.primalResidual = new Float64Array(y.length);
    this.dualResidual = new Float64Array(this.columns);
  }

  /**
   * Starts near earlier values and the present duals: each pair moves to the nearest point
   * with a common product, which is as large as the reduced costs are wrong.
   */
  startNear(values: Float64Array, gap: number): void {
    const { x, z, columns, form } = this;
    const priced = this.equations.transposedProduct(this.y);
    let [wrong, count] = [0, 0];
    for (let column = 0; column < columns; column++) {
      z[column] = form.costs[column] - priced[column];
      if (z[column] < 0) [wrong, count] = [wrong - z[column], count + 1];
    }
    const typical = Math.max(wrong / (count || 1), gap / (TYPICAL_VALUE * x.length));
    const [product, rate] = [typical * TYPICAL_VALUE, typical / TYPICAL_VALUE];
    for (let column = 0; column < columns; column++) {
      const lean = z[column] - rate * values[column];
      const root = Math.sqrt(lean * lean + 4 * rate * product);
      x[column] = lean > 0 ? (2 * product) / (root + lean) : (root - lean) / (2 * rate);
      x[column] = Math.min(x[column], (1 - TYPICAL_VALUE) * form.ranges[column]);
      z[column] = product / x[column];
    }
    this.capped.forEach((column, at) => {
      x[columns + at] = form.ranges[column] - x[column];
      z[columns + at] = product / x[columns + at];
    });
  }

  /** How far the point is from optimal, as a cost, and from keeping the rows. */
  measure(): { gap: number; infeasibility: number } {
    const { x, z, y, form, columns, primalResidual, dualResidual } = this;
    for (let row = 0; row < y.length; row++)
      primalResidual[row] = (y[row] - this.centre[row]) / this.reach - form.sides[row];
    this.equations.addProduct(x.subarray(0, columns), primalResidual);
    const priced = this.equations.transposedProduct(y);
    for (let column = 0; column < columns; column++)
      dualResidual[column] = form.costs[column] - priced[column] - z[column];
    this.capped.forEach((column, at) => (dualResidual[column] += z[columns + at]));

    let [gap, infeasibility] = [
      innerProduct(x, z) + Math.abs(innerProduct(y, primalResidual)),
      0,
    ];
    for (let column = 0; column < columns; column++)
      gap += Math.abs(dualResidual[column]) * (x[column] + TYPICAL_VALUE);
    for (const residual of primalResidual)
      infeasibility = Math.max(infeasibility, Math.abs(residual));
    return { gap, infeasibility };
  }

  /** One Newton step, after `measure`. It aims no lower than `leastGap`, to stay well centred. */
  advance(leastGap: number): void {
    const { x, z, y, columns, weights, equations } = this;
    for (let column = 0; column < columns; column++)
      weights[column] = z[column] / x[column];
    this.capped.forEach(
      (column, at) => (weights[column] += z[columns + at] / x[columns + at]),
    );
    for (let column = 0; column < columns; column++)
      weights[column] = 1 / weights[column];
    equations.factorise(weights, 1 / this.reach);
    this.work += equations.envelope.work.factorise + equations.envelope.work.solve;

    const changes = new Float64Array(x.length);
    for (let at = 0; at < x.length; at++) changes[at] = -x[at] * z[at];
    const affine = this.direction(changes);
    const gap = innerProduct(x, z);
    let reached = 0;
    for (let at = 0; at < x.length; at++)
      reached +=
        (x[at] + affine.primal * affine.x[at]) * (z[at] + affine.dual * affine.z[at]);
    const target = Math.max(leastGap, gap * (reached / gap) ** 3) / x.length;
    // The second-order term is only as good as the step that it came from was long.
    const trust = Math.min(affine.primal, affine.dual);
    for (let at = 0; at < x.length; at++)
      changes[at] += target - trust * affine.x[at] * affine.z[at];

    let step = this.direction(changes);
    for (let round = 0; round < MOST_CORRECTORS && step.primal + step.dual < 2; round++) {
      this.recentre(step, target, changes);
      const corrected = this.direction(changes);
      if (corrected.primal + corrected.dual < 1.01 * (step.primal + step.dual)) break;
      step = corrected;
    }
    for (let at = 0; at < x.length; at++) {
      x[at] += step.primal * step.x[at];
      z[at] += step.dual * step.z[at];
    }
    for (let row = 0; row < y.length; row++) y[row] += step.dual * step.y[row];
  }

  /** Adds what would bring the products near the target, after a longer step than this. */
  private recentre(step: Step, target: number, changes: Float64Array): void {
    const { x, z } = this;
    const primal = Math.min(1, step.primal + CORRECTOR_REACH);
    const dual = Math.min(1, step.dual + CORRECTOR_REACH);
    const [low, high] = [target / SPREAD, target * SPREAD];
    for (let at = 0; at < x.length; at++) {
      const product = (x[at] + primal * step.x[at]) * (z[at] + dual * step.z[at]);
      if (product < low) changes[at] += low - product;
      else if (product > high) changes[at] += Math.max(high - product, -high);
    }
  }

  /** The step that ends the residuals and changes each pair's product by so much. */
  private direction(changes: Float64Array): Step {
    const { x, z, columns, weights, equations, capped } = this;
    const [dx, dz] = [new Float64Array(x.length), new Float64Array(x.length)];
    for (let column = 0; column < columns; column++)
      dx[column] = this.dualResidual[column] - changes[column] / x[column];
    capped.forEach(
      (column, at) => (dx[column] += changes[columns + at] / x[columns + at]),
    );
    for (let column = 0; column < columns; column++) dx[column] *= weights[column];
    const dy = this.primalResidual.map((residual) => -residual);
    equations.addProduct(dx.subarray(0, columns), dy);
    equations.solve(dy);
    const priced = equations.transposedProduct(dy);
    for (let column = 0; column < columns; column++)
      dx[column] = weights[column] * priced[column] - dx[column];
    capped.forEach((column, at) => (dx[columns + at] = -dx[column]));

    let [primal, dual] = [STEP_SHARE, STEP_SHARE];
    for (let at = 0; at < x.length; at++) {
      dz[at] = (changes[at] - z[at] * dx[at]) / x[at];
      if (-dx[at] > primal * x[at]) primal = -dx[at] / x[at];
      if (-dz[at] > dual * z[at]) dual = -dz[at] / z[at];
    }
    this.work += equations.envelope.work.solve;
    return { x: dx, z: dz, y: dy, primal: STEP_SHARE / primal, dual: STEP_SHARE / dual };
  }
}
