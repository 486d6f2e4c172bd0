import { expect, it } from "vitest";
import { changeSizes, generateChanges } from "./generate-changes";
import { generateRouting } from "./generate-routing";

const base = generateRouting({
  customers: 50,
  seed: 1,
  windows: "none",
  demands: [1, 100],
  capacity: 100,
});

it("changes that share of the demands, by no more than asked, and within the vehicles", () => {
  for (let seed = 0; seed < 20; seed++) {
    const { customers } = generateChanges(base, { seed, share: 0.3, by: 15 });
    const changes = customers.map(({ demand }, at) =>
      Math.abs(demand - base.customers[at].demand),
    );
    expect(changes.filter(Boolean)).toHaveLength(15);
    expect(Math.max(...changes)).toBeLessThanOrEqual(15);
    expect(
      customers.every(
        ({ demand }) => Number.isInteger(demand) && demand >= 1 && demand <= 100,
      ),
    ).toBe(true);
  }
});

it("repeats for a seed", () => {
  expect(generateChanges(base, { seed: 4 })).toEqual(generateChanges(base, { seed: 4 }));
  expect(generateChanges(base, { seed: 4 }).customers).not.toEqual(
    generateChanges(base, { seed: 5 }).customers,
  );
});

it("keeps a matrix in step with customers who come and go", () => {
  const ids = ["hub", ..."abcdefgh"];
  const problem = {
    depots: [{ id: "hub" }],
    vehicles: [{ id: "van" }],
    customers: ids.slice(1).map((id) => ({ id, demand: 0.25 })),
    distances: ids.map((_, from) =>
      ids.map((__, to) => (from === to ? 0 : 10 * from + to)),
    ),
  };
  const { customers, distances } = generateChanges(problem, {
    seed: 1,
    leave: 0.25,
    arrive: 0.5,
  });
  const numbers = ["hub", ...customers.map(({ id }) => id)].map((id) => ids.indexOf(id));
  expect(numbers.map((number) => number >= 0)).toEqual([
    ...Array(7).fill(true),
    ...Array(4).fill(false),
  ]);
  for (let from = 0; from < 7; from++)
    for (let to = 0; to < 7; to++)
      expect(distances[from][to]).toBe(problem.distances[numbers[from]][numbers[to]]);
  expect(changeSizes(problem)[1]).toBeCloseTo(0.05);
});

it("refuses a share above 1", () => {
  expect(() => generateChanges(base, { seed: 1, leave: 2 })).toThrow(
    "leave: expected a share",
  );
});
