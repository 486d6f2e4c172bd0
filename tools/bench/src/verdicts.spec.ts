import { expect, test } from "vitest";
import type { SolveRun } from "./runs/solve";
import { judgeAgainst, judgeBounds, judgePath, judgeRoot, judgeSolve } from "./verdicts";

const OPTIMUM = { cost: 100, isOptimal: true };

function answer(status: SolveRun["status"], cost: number | null, bound: number | null) {
  return { status, cost, bound, faults: [] };
}

test("a proof, an open gap, no plan and a new record are all right", () => {
  expect(judgeSolve(answer("optimal", 100, 99.99999), OPTIMUM)).toEqual([]);
  expect(judgeSolve(answer("feasible", 105, 90), OPTIMUM)).toEqual([]);
  expect(judgeSolve(answer("unknown", null, null), OPTIMUM)).toEqual([]);
  expect(judgeSolve(answer("optimal", 99, 99), { cost: 100, isOptimal: false })).toEqual(
    [],
  );
});

test("of two optima that differ, the dearer is blamed", () => {
  const [dear, cheap] = [answer("optimal", 101, 101), answer("optimal", 100, 100)];
  expect(judgeAgainst(dear, cheap, "HiGHS")).toEqual([
    "bound 101 is above the cost 100 of HiGHS's plan",
  ]);
  expect(judgeAgainst(cheap, dear, "colgen")).toEqual([]);
});

test("bounds on cost and vehicles are held to every known plan", () => {
  const plans = [
    { solver: "PyVRP", cost: 100, vehicles: 4 },
    { solver: "VROOM", cost: 110, vehicles: 3 },
  ];
  expect(judgeBounds({ bound: 100, vehiclesBound: 3 }, plans)).toEqual([]);
  expect(judgeBounds({ bound: null }, plans)).toEqual([]);
  expect(judgeBounds({ bound: 101, vehiclesBound: 4 }, plans)).toEqual([
    "bound 101 is above the cost 100 of PyVRP's plan",
    "vehiclesBound 4 is above the 3 of VROOM's plan",
  ]);
});

test.each([
  [answer("feasible", 105, 100.1), "above the best known"],
  [answer("feasible", 100, 101), "above its own cost"],
  [answer("optimal", 100.1, 100.1), "optimal at 100.1"],
  [answer("optimal", 99.9, 99.9), "below the published optimum"],
  [answer("optimal", 100, 95), "optimal with cost 100 and bound 95"],
  [answer("infeasible", null, null), "infeasible"],
  [{ ...answer("feasible", 105, 90), faults: ["late at 7"] }, "late at 7"],
])("%j is wrong", (run, fault) => {
  expect(judgeSolve(run, OPTIMUM).join()).toContain(fault);
});

test("a finished root must match, and an unfinished one stay below", () => {
  expect(judgeRoot(answer("relaxed", null, 50.0005), 50)).toEqual([]);
  expect(judgeRoot(answer("relaxed", null, 49.99), 50)).toHaveLength(1);
  expect(judgeRoot(answer("relaxed", null, null), 50)).toHaveLength(1);
  expect(judgeRoot(answer("unknown", null, 40), 50)).toEqual([]);
  expect(judgeRoot(answer("unknown", null, 51), 50)).toHaveLength(1);
});

test("a finished path must match, and an unfinished one stay above", () => {
  expect(judgePath({ status: "optimal", cost: -6.1634 }, -6.163, "it")).toEqual([]);
  expect(judgePath({ status: "optimal", cost: -6 }, -6.163, "it")).toHaveLength(1);
  expect(judgePath({ status: "infeasible", cost: null }, -6, "it")).toHaveLength(1);
  expect(judgePath({ status: "unknown", cost: -5 }, -6, "it")).toEqual([]);
  expect(judgePath({ status: "unknown", cost: -7 }, -6, "it")).toHaveLength(1);
});
