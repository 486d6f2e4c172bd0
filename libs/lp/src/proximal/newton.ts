import { innerProduct } from "../inner-product";
import { InteriorPoint } from "./interior-point";
import type { NormalEquations } from "./normal-equations";
import type { Estimate, StandardForm } from "./standard-form";

/** Relative to the objective: the least gap that doubles allow. */
const FINEST_GAP = 1e-11;
/** A row may be out by this much for each unit of relative gap. */
const ROW_SLACK = 100;
const MOST_STEPS = 80;
/** So many steps without progress end the search. */
const IDLE_STEPS = 8;

/**
 * A precise proximal step: an interior-point method from near `start`, until it is within
 * `wanted` of the optimum or stops gaining. Returns the best point that it met.
 */
export function followPath(
  equations: NormalEquations,
  form: StandardForm,
  start: Estimate,
  { reach, wanted }: { reach: number; wanted: number },
) {
  const point = new InteriorPoint(form, equations, start.y, reach);
  const size = 1 + Math.abs(innerProduct(form.costs, start.x));
  const goal = Math.max(wanted, FINEST_GAP * size);
  point.startNear(start.x, goal);
  let best = { ...start, gap: Infinity, step: 0 };
  let step = 0;
  for (; step < Math.min(MOST_STEPS, best.step + IDLE_STEPS); step++) {
    const { gap, infeasibility } = point.measure();
    const error = Math.max(gap, (infeasibility * size) / ROW_SLACK);
    if (error < best.gap)
      best = { x: point.x.slice(), y: point.y.slice(), gap: error, step };
    if (error <= goal) break;
    point.advance(goal / 2);
  }
  const moved = best.y.reduce((sum, dual, row) => sum + (dual - start.y[row]) ** 2, 0);
  return {
    ...best,
    residual: Math.sqrt(moved) / reach,
    iterations: step,
    work: point.work,
  };
}
