import { cutCoefficient } from "@colgen/labeling";
import { createRandom } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { keepDisjointBlocks } from "./selection/disjoint-blocks";
import { withMemory } from "./rank-one-memory";
import { RankOneSeparator } from "./rank-one-separation";
import { createRankOneRow } from "./row";

const TASKS = 12;
const column = (tasks) => ({ tasks: [-1, ...tasks, -1] });

function randomSupport(seed) {
  const random = createRandom(seed);
  const path = () =>
    Array.from({ length: 3 + random() * 4 }, () => Math.floor(random() * TASKS));
  return Array.from({ length: 14 }, () => ({
    column: column(path()),
    value: random() / 3,
  }));
}

describe("rank-1 cuts", () => {
  it("finds the cut that an odd cycle breaks", () => {
    const support = [
      [0, 1],
      [1, 2],
      [0, 2],
    ].map((tasks) => ({ column: column(tasks), value: 0.5 }));
    expect(new RankOneSeparator(support, 3).separate(true)[0]).toEqual({
      tasks: [0, 1, 2],
      numerators: [1, 1, 1],
      denominator: 2,
      violation: 0.5,
    });
  });

  it.each(["tasks", "arcs"])("stay as violated with a memory of %s", (kind) => {
    const denominators = new Set();
    for (let seed = 0; seed < 30; seed++) {
      const support = randomSupport(seed);
      for (const violated of new RankOneSeparator(support, TASKS)
        .separate(true)
        .slice(0, 40)) {
        const cut = withMemory(violated, support, kind, undefined);
        const row = createRankOneRow(cut, TASKS, false);
        const load = support.reduce(
          (sum, used) => sum + used.value * row.coefficient(used.column),
          0,
        );
        expect(load - row.upper).toBeCloseTo(violated.violation, 9);
        // The master must count other paths just as pricing does.
        for (const { column: other } of randomSupport(seed + 1)) {
          expect(row.coefficient(other)).toBe(cutCoefficient(cut, other.tasks));
        }
        denominators.add(cut.denominator);
      }
    }
    expect(denominators).toEqual(new Set([2, 3, 4, 5]));
  });
});

it("keeps the columns of the first disjoint blocks", () => {
  const columns = [[0, 1], [1, 2], [1], [3], [2, 3], [0]].map(column);
  expect(keepDisjointBlocks(columns, 4, 2)).toEqual(
    [0, 1, 3, 5].map((at) => columns[at]),
  );
});
