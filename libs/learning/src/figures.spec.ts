import { expect, it } from "vitest";
import { classify, sumFigures } from "./figures";

const scores = [0.5, 0.9, NaN, 0.7, 0.1, 0.2, 0.3, 0.9];
const labels = [1, 1, 1, 0, 0, 0, 0, -1];

it("counts labelled items, and takes those at the threshold", () => {
  expect(classify(scores, labels, 0.5)).toEqual({
    truePositives: 2,
    falseNegatives: 1,
    falsePositives: 1,
    trueNegatives: 3,
    recall: 2 / 3,
    trueNegativeRate: 3 / 4,
    precision: 2 / 3,
    balancedAccuracy: (2 / 3 + 3 / 4) / 2,
  });
});

it("sums parts to the figures of the whole", () => {
  const part = (start: number, end?: number) =>
    classify(scores.slice(start, end), labels.slice(start, end), 0.5);
  expect(sumFigures([part(0, 2), part(2)])).toEqual(part(0));
  expect(Object.values(sumFigures([]))).toEqual(new Array(8).fill(0));
});
