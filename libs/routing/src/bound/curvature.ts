import type { Arcs } from "./arcs";
import type { Lagrangian } from "./lagrangian";

/** Routes drawn by their weights, each as its arcs. */
export interface Sample {
  readonly arcs: Arcs;
  readonly routes: readonly (readonly number[])[];
  /** The vehicles that they stand for. */
  readonly vehicles: number;
}

/** What the diagonal gains, for all that a sample misses. */
const DAMPING = 0.6;
const SOLVER_STEPS = 6;

/**
 * The smooth dual's second derivatives are the covariance of the routes' entries. A sample of
 * routes shows which rows move together, which a diagonal cannot: those of one town, or of
 * nested cuts (Byrd and others, 2011).
 */
export class Curvature {
  work = 0;
  private readonly starts: Int32Array;
  private readonly rows: Int32Array;
  private readonly values: Float32Array;
  private readonly damping: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly weight: number;

  constructor(lagrangian: Lagrangian, { arcs, routes, vehicles }: Sample) {
    const { sides } = lagrangian;
    const described = lagrangian.describe(arcs);
    const sums = new Float64Array(sides.length);
    const [rows, values]: number[][] = [[], []];
    this.starts = new Int32Array(routes.length + 1);
    this.weight = vehicles / Math.max(1, routes.length);
    this.damping = sides.map((side) => DAMPING * Math.sqrt(Math.max(1, side)));
    this.diagonal = this.damping.slice();
    routes.forEach((route, index) => {
      for (const row of described.addRoute(route, sums)) {
        if (sums[row] === 0) continue;
        values[rows.push(row) - 1] = sums[row];
        this.diagonal[row] += this.weight * sums[row] ** 2;
        sums[row] = 0;
      }
      this.starts[index + 1] = rows.length;
    });
    this.rows = Int32Array.from(rows);
    this.values = Float32Array.from(values);
    this.work += 60 * rows.length;
  }

  times(vector: Float64Array): Float64Array {
    const { starts, rows, values, weight, damping } = this;
    const product = new Float64Array(vector.length);
    for (let row = 0; row < vector.length; row++)
      product[row] = damping[row] * vector[row];
    for (let route = 1; route < starts.length; route++) {
      const end = starts[route];
      let sum = 0;
      for (let at = starts[route - 1]; at < end; at++)
        sum += values[at] * vector[rows[at]];
      sum *= weight;
      for (let at = starts[route - 1]; at < end; at++)
        product[rows[at]] += sum * values[at];
    }
    this.work += 2 * rows.length + 10 * vector.length;
    return product;
  }

  /** Divides by it, roughly and on the `free` rows alone, by conjugate gradients. */
  divide(vector: Float64Array, free: Int32Array): Float64Array {
    const { diagonal } = this;
    const [solution, direction] = [0, 1].map(() => new Float64Array(vector.length));
    const rest = vector.slice();
    for (let step = 0, before = Infinity; step < SOLVER_STEPS; step++) {
      let size = 0;
      for (const row of free) size += (rest[row] * rest[row]) / diagonal[row];
      if (size === 0) break;
      for (const row of free)
        direction[row] = rest[row] / diagonal[row] + (size / before) * direction[row];
      const product = this.times(direction);
      let bend = 0;
      for (const row of free) bend += direction[row] * product[row];
      for (const row of free) {
        solution[row] += (size / bend) * direction[row];
        rest[row] -= (size / bend) * product[row];
      }
      before = size;
    }
    return solution;
  }
}
