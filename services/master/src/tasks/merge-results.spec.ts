import type { RoutingResult } from "@colgen/model";
import { expect, test } from "vitest";
import { mergeResults } from "./merge-results";

function result(cost: number | null, bound: number | null, rest = {}) {
  const routes = cost === null ? [] : [{ vehicle: `costs ${cost}`, cost, stops: [] }];
  const status = cost === null ? "unknown" : "feasible";
  return {
    version: 1,
    status,
    cost,
    bound,
    gap: null,
    routes,
    unserved: [],
    ...rest,
  } as unknown as RoutingResult;
}

test.each([
  [result(10, 8), result(9, 5), { ...result(9, 8), gap: 1 / 9 }],
  [result(10, 5), result(null, 8), { ...result(10, 8), gap: 0.2 }],
  [result(10, 8), result(8, null), { cost: 8, gap: 0, status: "optimal" }],
  [result(null, 8), result(null, 5), { cost: null, bound: 8, status: "unknown" }],
  [
    result(null, 8),
    result(null, null, { status: "infeasible" }),
    { status: "infeasible", bound: null },
  ],
])("the better plan and the better bound are kept: case %#", (saved, fresh, merged) => {
  expect(mergeResults(saved, fresh)).toMatchObject(merged);
});

test("resuming is not reported as re-planning", () => {
  const fresh = result(9, 5, { replan: { fix: "none" } });
  expect(mergeResults(result(10, 5), fresh)).not.toHaveProperty("replan");
});

test("a bound above a plan is a fault, and not an optimum", () => {
  expect(() => mergeResults(result(10, 9), result(8, 5))).toThrow("contradicts");
});

test("the bound on vehicles outlives the run that proved it, and fits a plan saved without one", () => {
  const [proved, both] = [{ vehiclesBound: 1 }, { vehicles: 1, vehiclesBound: 1 }];
  expect(mergeResults(result(10, 5, proved), result(9, 5))).toMatchObject(both);
  expect(mergeResults(result(9, 5), result(null, 5, proved))).toMatchObject(both);
  expect(
    mergeResults(result(null, 5, proved), result(null, null, { status: "infeasible" })),
  ).not.toHaveProperty("vehiclesBound");
  expect(() => mergeResults(result(null, 5, { vehiclesBound: 2 }), result(9, 5))).toThrow(
    "2 vehicles is above a plan that uses 1",
  );
});
