import { expect, test } from "vitest";
import { geometricMean, mean, median, percentile, worst } from "./statistics";

test("the median sorts by value, and averages the middle pair", () => {
  expect(median([10, 9, 2])).toBe(9);
  expect(median([10, 1, 2, 4])).toBe(3);
});

test("a percentile is one of the values, by nearest rank", () => {
  const values = Array.from({ length: 200 }, (_, at) => 200 - at);
  expect([0, 99, 100].map((rank) => percentile(values, rank))).toEqual([1, 198, 200]);
  expect(percentile([], 99)).toBeNaN();
});

test("the geometric mean takes its shift off again", () => {
  expect(geometricMean([2, 8])).toBeCloseTo(4);
  expect(geometricMean([0, 3], 1)).toBeCloseTo(1);
});

test("no values give no figure", () => {
  for (const statistic of [mean, median, worst, geometricMean]) {
    expect(statistic([])).toBeNaN();
  }
});
