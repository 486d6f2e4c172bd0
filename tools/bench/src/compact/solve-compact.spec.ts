import { generateRouting } from "@colgen/formats";
import { checkRoutingPlan, type RoutingProblem } from "@colgen/model";
import { expect, test } from "vitest";
import { solveCompact } from "./solve-compact";

/** Puts each customer at every place of every route, and asks the checker. */
function bruteForce(problem: RoutingProblem, routes: string[][] = []): number {
  const placed = routes.flat().length;
  if (placed === problem.customers.length) {
    const { valid, cost } = checkRoutingPlan(problem, {
      routes: routes.map((ids) => ({ vehicle: "van", stops: ids.map((id) => ({ id })) })),
    });
    return valid ? cost! : Infinity;
  }
  const { id } = problem.customers[placed];
  const plans = routes.flatMap((route, index) =>
    [...route, id].map((_, at) => routes.with(index, route.toSpliced(at, 0, id))),
  );
  return Math.min(
    ...[...plans, [...routes, [id]]].map((plan) => bruteForce(problem, plan)),
  );
}

const CASES = [
  { windows: "none", capacity: 45 },
  { windows: "wide", capacity: 45 },
  { windows: "wide", capacity: 1000 },
  { windows: "tight", capacity: 1000 },
] as const;

test.each(CASES)("finds the optimum of %o", async (options) => {
  const problem = generateRouting({
    customers: 5,
    seed: 1,
    demands: [10, 25],
    ...options,
  });
  const { status, bound, plan } = await solveCompact(problem, 10);
  const { faults, cost } = checkRoutingPlan(problem, plan!);
  const optimum = bruteForce(problem);
  expect({ status, faults }).toEqual({ status: "optimal", faults: [] });
  expect(cost).toBeCloseTo(optimum, 6);
  expect(bound).toBeCloseTo(optimum, 4);
});

test("keeps to the fleet", async () => {
  const problem = generateRouting({
    customers: 3,
    seed: 1,
    demands: [6, 6],
    capacity: 10,
  });
  const { status } = await solveCompact({ ...problem, maxVehicles: 2 }, 10);
  expect(status).toBe("infeasible");
});
