import type { PathProblem } from "@colgen/model";
import { expect, test } from "vitest";
import { parsePathWyse } from "./pathwyse";
import { formatPathWyseInstance } from "./pathwyse-instance";

const PROBLEM: PathProblem = {
  name: "triangle",
  capacity: 9,
  demands: [0, 4, 5],
  weights: [-1, -10, -20],
  distances: [
    [0, 3, 4],
    [3, 0, 5],
    [4, 5, 0],
  ],
};

function section(problem: PathProblem, name: string): string[] {
  const text = formatPathWyseInstance(problem);
  return text.split(`${name}\n`)[1].split("\nEND")[0].split("\n");
}

test("weights lie on the arcs that leave, and the end is the dearest step", () => {
  expect(section(PROBLEM, "EDGE_COST").join()).toBe(
    "0 1 2,0 2 3,1 3 -7,1 2 -5,2 3 -16,2 1 -15",
  );
  expect(section(PROBLEM, "NODE_COST")).toEqual(["0 -6", "3 6"]);
});

test("fractions are scaled as far as 32 bits allow", () => {
  const problem = { ...PROBLEM, weights: [-0.5, -10, -20] };
  expect(section(problem, "EDGE_COST")[0]).toBe("0 1 25000000");
});

test("the path is costed from the problem", () => {
  const output = "PWDefault global time: 0.250000\nObj: 7\nTour: 0 2 1 3 \n";
  expect(parsePathWyse(output, PROBLEM)).toEqual({ cost: -19, solverSeconds: 0.25 });
  expect(parsePathWyse("No solution found\n", PROBLEM)).toBeUndefined();
});
