import { innerProduct } from "@colgen/lp";
import type { Curvature } from "./curvature";

/** A smooth concave function within bounds. */
export interface Objective {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** A guess at the second derivatives, negated and over `scale`. */
  readonly curvature: Pick<Curvature, "times" | "divide">;
  readonly scale: number;
  /** Where the last point is far from the top: a better step than derivatives give. */
  readonly leap: Float64Array | undefined;
  /** Returns the value, and writes the gradient. */
  evaluate(point: Float64Array, gradient: Float64Array): number;
}

const HISTORY = 12;
const MOST_LEAPS = 10;
const MOST_HALVINGS = 6;

/**
 * Limited-memory BFGS (Liu and Nocedal, 1989), projected on the bounds. It moves `point`, which
 * is also the last that it evaluated, and yields the value after each evaluation.
 */
export function* maximise(objective: Objective, point: Float64Array): Generator<number> {
  const { lower, upper } = objective;
  const create = () => new Float64Array(point.length);
  const history: { step: Float64Array; fall: Float64Array }[] = [];
  let gradient = create();
  let value = objective.evaluate(point, gradient);
  yield value;
  for (let leapt = 0; ;) {
    const isFree = (at: number) =>
      gradient[at] > 0 ? point[at] < upper[at] : point[at] > lower[at];
    const free = Int32Array.from([...point.keys()].filter(isFree));
    const { leap } = objective;
    const leaps =
      leap !== undefined && innerProduct(leap, gradient) > 0 && leapt++ < MOST_LEAPS;
    const direction = leaps ? leap : findDirection(objective, history, gradient, free);
    const [from, next] = [point.slice(), create()];
    let reached: number;
    for (let halvings = 0, length = 1; ; halvings++) {
      let slope = 0;
      for (let at = 0; at < point.length; at++) {
        const moved = from[at] + length * direction[at];
        point[at] = Math.max(lower[at], Math.min(upper[at], moved));
        slope += (point[at] - from[at]) * gradient[at];
      }
      reached = objective.evaluate(point, next);
      if (reached > value) break;
      if (halvings === MOST_HALVINGS) {
        point.set(from);
        reached = objective.evaluate(point, next);
        if (history.splice(0).length === 0) return;
        break;
      }
      // The top of the parabola through both ends.
      length *= Math.max(
        0.1,
        Math.min(0.5, slope / (2 * (slope + value - reached)) || 0),
      );
    }
    const step = from.map((before, at) => point[at] - before);
    const fall = gradient.map((before, at) => before - next[at]);
    if (leaps) history.length = 0;
    else if (innerProduct(step, fall) > 0 && history.push({ step, fall }) > HISTORY)
      history.shift();
    [value, gradient] = [reached, next];
    yield value;
  }
}

/** The two-loop recursion, on the `free` variables. */
function findDirection(
  { curvature, scale }: Objective,
  history: readonly { step: Float64Array; fall: Float64Array }[],
  gradient: Float64Array,
  free: Int32Array,
): Float64Array {
  let direction: Float64Array = new Float64Array(gradient.length);
  const product = (a: Float64Array, b: Float64Array) => {
    let sum = 0;
    for (const at of free) sum += a[at] * b[at];
    return sum;
  };
  const add = (factor: number, vector: Float64Array) => {
    for (const at of free) direction[at] += factor * vector[at];
  };
  const pairs = history
    .map((pair) => ({ ...pair, size: product(pair.step, pair.fall), share: 0 }))
    .filter(({ size }) => size > 0);
  add(1, gradient);
  for (const pair of pairs.toReversed()) {
    pair.share = product(pair.step, direction) / pair.size;
    add(-pair.share, pair.fall);
  }
  const latest = pairs.at(-1);
  const factor = latest
    ? innerProduct(latest.step, curvature.times(latest.step)) /
      innerProduct(latest.step, latest.fall)
    : 0.5 / scale;
  direction = curvature.divide(direction, free);
  for (const at of free) direction[at] *= Math.min(factor, 1 / scale);
  for (const { step, fall, size, share } of pairs)
    add(share - product(fall, direction) / size, step);
  return direction;
}
