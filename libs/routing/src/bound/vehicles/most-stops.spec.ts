import { expect, it } from "vitest";
import { compileInstance } from "../../compile-instance";
import { bruteForce } from "../../testing/brute-force";
import { randomProblem } from "../../testing/random-problem";
import { tightProblem } from "../../testing/tight-problem";
import { mostStops } from "./most-stops";

const RUNS = 800;

it("is never below the longest route, and both load and time make it tight", () => {
  const tight = new Set<string>();
  for (let seed = 0; seed < RUNS; seed++) {
    const count = 1 + (seed % 7);
    const problem = (seed % 5 ? tightProblem : randomProblem)(seed, count);
    // One free route, and a cost of 1 for each customer that it leaves out.
    const left = bruteForce({
      ...problem,
      maxVehicles: 1,
      vehicles: problem.vehicles.map((v) => ({ ...v, fixedCost: 0, costPerDistance: 0 })),
      customers: problem.customers.map((customer) => ({ ...customer, penalty: 1 })),
    });
    const longest = count - (left ?? NaN);
    const instance = compileInstance(problem);
    const most = mostStops(instance);
    expect(most, `seed ${seed}`).toBeGreaterThanOrEqual(longest);
    expect(most, `seed ${seed}`).toBeLessThanOrEqual(count);
    if (most !== longest || most < 2 || most === count) continue;
    if (!instance.timed) tight.add("load");
    if (instance.fleet.every(({ capacity }) => capacity === Infinity)) tight.add("time");
  }
  expect([...tight].sort()).toEqual(["load", "time"]);
});
