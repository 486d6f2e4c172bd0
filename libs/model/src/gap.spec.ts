import { expect, test } from "vitest";
import { relativeGap, statusAtGap } from "./gap";

test.each([
  [100, 90, 0.1, "feasible"],
  [100, 100, 0, "optimal"],
  [100, null, null, "feasible"],
  [0, -5, 0, "optimal"],
])("a cost of %s over a bound of %s has the gap %s", (cost, bound, gap, status) => {
  expect(relativeGap(cost, bound)).toBe(gap);
  expect(statusAtGap(gap)).toBe(status);
});
