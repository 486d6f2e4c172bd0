import { describe, expect, it } from "vitest";
import { compileInstance } from "./compile-instance";
import { findLeastCost } from "./least-cost";
import { optimum } from "./testing/brute-force";
import { randomProblem } from "./testing/random-problem";
import { shuttle } from "./testing/shuttle";

describe("findLeastCost", () => {
  it("never passes the least cost, buses or duties of any plan", () => {
    for (let seed = 0; seed < 300; seed++) {
      const problem = randomProblem(seed, { trips: 1 + (seed % 4) });
      const { cost, buses, duties } = findLeastCost(compileInstance(problem));
      const fewest = (busCost: number, fixedCost: number) =>
        optimum({
          ...{ ...problem, busCost, costPerMinute: 0 },
          dutyTypes: problem.dutyTypes.map((type) => ({ ...type, fixedCost })),
        }) ?? Infinity;
      expect(cost, problem.name).toBeLessThan((optimum(problem) ?? Infinity) + 1e-6);
      expect(buses, problem.name).toBeLessThanOrEqual(fewest(1, 0));
      expect(duties, problem.name).toBeLessThanOrEqual(fewest(0, 1));
    }
  });

  it("counts the pull-out and pull-in of a lone trip", () => {
    const least = findLeastCost(compileInstance(shuttle(1)));
    expect(least).toMatchObject({ cost: 100_080, buses: 1, duties: 1 });
  });

  it("adds up peaks that no duty can span", () => {
    const day = shuttle(60);
    const problem = {
      ...day,
      trips: [...day.trips.slice(0, 2), ...day.trips.slice(-2)],
      dutyTypes: [{ id: "any", maxDuration: 600 }],
    };
    expect(findLeastCost(compileInstance(problem))).toMatchObject({
      buses: 2,
      duties: 4,
    });
  });

  it("is nothing without trips", () => {
    const least = findLeastCost(compileInstance(shuttle(0)));
    expect(least).toMatchObject({ cost: 0, buses: 0, duties: 0 });
  });
});
