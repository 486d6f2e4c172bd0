import type { BestKnown } from "./data/best-known";
import { exceeds } from "./exceeds";
import type { PriceRun } from "./runs/price";
import type { SolveRun } from "./runs/solve";

/** Reference values are printed to three or four decimals. */
const REFERENCE_TOLERANCE = 1e-3;

type Answer = Pick<SolveRun, "status" | "cost" | "bound" | "faults">;

/** What is wrong with a solve of a problem that is known to have a plan. */
export function judgeSolve(run: Answer, best?: BestKnown): string[] {
  const { status, cost, bound } = run;
  const faults = [...run.faults];
  if (status === "infeasible") faults.push("called infeasible");
  if (bound !== null && cost !== null && exceeds(bound, cost)) {
    faults.push(`bound ${bound} is above its own cost ${cost}`);
  }
  if (status === "optimal" && (cost === null || bound === null || exceeds(cost, bound))) {
    faults.push(`optimal with cost ${cost} and bound ${bound}`);
  }
  if (!best) return faults;
  if (bound !== null && exceeds(bound, best.cost)) {
    faults.push(`bound ${bound} is above the best known cost ${best.cost}`);
  }
  if (cost !== null && status === "optimal" && exceeds(cost, best.cost)) {
    faults.push(`optimal at ${cost}, but ${best.cost} is known`);
  }
  if (cost !== null && best.isOptimal && exceeds(best.cost, cost)) {
    faults.push(`cost ${cost} is below the published optimum ${best.cost}`);
  }
  return faults;
}

/** Two optima that differ always leave one's bound above the other's plan. */
export function judgeAgainst(
  { bound }: Pick<Answer, "bound">,
  { cost }: Pick<Answer, "cost">,
  rival: string,
): string[] {
  const isWrong = bound !== null && cost !== null && exceeds(bound, cost);
  return isWrong ? [`bound ${bound} is above the cost ${cost} of ${rival}'s plan`] : [];
}

/** A plan that passed the checker. */
export interface KnownPlan {
  solver: string;
  cost: number;
  vehicles?: number;
}

/** Each bound holds for every plan, so the fewest vehicles need not be the cheapest plan's. */
export function judgeBounds(
  { bound, vehiclesBound = 0 }: Pick<SolveRun, "bound" | "vehiclesBound">,
  plans: KnownPlan[],
): string[] {
  const faults = plans.flatMap(({ solver, cost, vehicles = Infinity }) => [
    ...judgeAgainst({ bound }, { cost }, solver),
    ...(vehiclesBound > vehicles
      ? [`vehiclesBound ${vehiclesBound} is above the ${vehicles} of ${solver}'s plan`]
      : []),
  ]);
  return [...new Set(faults)];
}

/** A root that the limit cut short is only slow, as long as its bound holds. */
export function judgeRoot(run: Answer, expected?: number | null): string[] {
  const faults = judgeSolve(run);
  if (typeof expected !== "number") return faults;
  const excess = (run.bound ?? -Infinity) - expected;
  if ((run.status === "relaxed" ? Math.abs(excess) : excess) > REFERENCE_TOLERANCE) {
    faults.push(`root bound ${run.bound}, expected ${expected}`);
  }
  return faults;
}

/** A run that the limit cut short may have a dearer path, but never a cheaper one. */
export function judgePath(
  run: Pick<PriceRun, "status" | "cost">,
  expected: number | null | undefined,
  source: string,
): string[] {
  if (typeof expected !== "number") return [];
  const saving = expected - (run.cost ?? Infinity);
  const isFinished = run.status === "optimal" || run.status === "infeasible";
  const isWrong = (isFinished ? Math.abs(saving) : saving) > REFERENCE_TOLERANCE;
  return isWrong ? [`cost ${run.cost}, but ${source} has ${expected}`] : [];
}
