import { expect, test } from "vitest";
import { BoundWatch } from "./bound-watch";

/** The verdict after each bound, at a cost of 1,000, with the work doubling. */
function verdicts(...bounds) {
  const watch = new BoundWatch();
  return bounds.map((bound, at) => {
    watch.observe(2 ** at, bound, 1000);
    return watch.isStalled;
  });
}

test("a bound stalls when it closes little of the gap, and may go on again", () => {
  expect(verdicts(950, 970, 971, 985)).toEqual([false, false, true, false]);
});

test("a bound that is still far off has not stalled", () => {
  expect(verdicts(600, 600, 600)).toEqual([false, false, false]);
});
