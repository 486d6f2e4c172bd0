import type { TimedRun } from "@colgen/learning";
import { expect, test } from "vitest";
import { compareRuns, saving, summariseStrategy } from "./compare-runs";
import { judgeModel } from "./verdict";

const run = (seconds: number, change: Partial<TimedRun> = {}): TimedRun => ({
  status: "relaxed",
  bound: 1000,
  seconds,
  masterSeconds: 0,
  pricingSeconds: 0,
  inferenceSeconds: 0,
  iterations: 1,
  warnings: [],
  ...change,
});
const cutOff = run(1, { status: "unknown", bound: 900 });

test("the saving is a geometric mean over the problems that both finished", () => {
  const problems = [
    { none: run(8), gnn: run(1) },
    { none: run(1), gnn: run(2) },
    { none: run(50), gnn: cutOff },
  ];
  expect(saving(problems, "gnn")).toBeCloseTo(0.5);
  const expected = { finished: 2, pairs: 2, seconds: 1.5 };
  expect(summariseStrategy(problems, "gnn")).toMatchObject(expected);
});

test.each([
  [run(1, { bound: 1000.0009 }), true],
  [run(1, { bound: 1000.0011 }), false],
  [run(1, { status: "infeasible", bound: null }), false],
  [cutOff, true],
])("bounds are held to 1e-6: case %#", (gnn, agree) => {
  expect(compareRuns({ none: run(1), gnn }).boundsAgree).toBe(agree);
});

test.each([
  [{ gnn: run(7), sort: run(9) }, true, "gnn saves 30% of the root LP's time, though"],
  [{ gnn: run(7), sort: run(7.1) }, false, "sort is about as fast or faster"],
  [{ gnn: run(9.8) }, false, "within the noise"],
  [{ gnn: run(12) }, false, "takes 20% longer"],
  [{ gnn: cutOff }, false, "did not finish 1 problem"],
  [{ gnn: run(7), none: cutOff }, null, "finished no problem"],
  [{ gnn: run(7, { warnings: ["inference is down"] }) }, null, "inference is down"],
  [{ gnn: run(7, { bound: 999 }) }, null, "different bounds"],
  [{ sort: run(7) }, null, "add gnn to --strategies"],
])("the verdict of case %# is plain", (runs, pays, text) => {
  const problem = {
    name: "a",
    inTrainingSet: false,
    ...compareRuns({ none: run(10), ...runs }),
  };
  const verdict = judgeModel("routing", "columns", [problem]);
  expect(verdict).toEqual({ pays, verdict: expect.stringContaining(text) });
});
