import { checkRoutingPlan, type RoutingProblem } from "@colgen/model";
import { expect, it } from "vitest";
import { compileInstance } from "../../compile-instance";
import { findReach } from "../../formulation/reach";
import { bruteForce } from "../../testing/brute-force";
import { randomProblem } from "../../testing/random-problem";
import { tightProblem } from "../../testing/tight-problem";
import { cliqueBound } from "./clique-bound";
import { fewestVehicles, vehicleBounds } from "./fewest-vehicles";
import { linkOrDetour } from "./quickest-ways";
import { findRequirements } from "./requirements";

const RUNS = 1500;

function compile(problem: RoutingProblem) {
  const instance = compileInstance(problem);
  return [instance, instance.fleet.map((type) => findReach(instance, type))] as const;
}

/** The optimum when each route costs 1, and nothing else costs anything. */
function fewestRoutes(problem: RoutingProblem): number | null {
  return bruteForce({
    ...problem,
    vehicles: problem.vehicles.map((v) => ({ ...v, fixedCost: 1, costPerDistance: 0 })),
    customers: problem.customers.map((customer) =>
      customer.penalty === undefined ? customer : { ...customer, penalty: 0 },
    ),
  });
}

function atDepot(customers: object[], ...vehicles: object[]): RoutingProblem {
  return {
    depots: [{ id: "hub", x: 0, y: 0 }],
    vehicles: vehicles.map((vehicle, at) => ({ id: `v${at}`, ...vehicle })),
    customers: customers.map((fields, at) => ({ id: `c${at}`, x: 0, y: 0, ...fields })),
  };
}

const demands = (...all: number[]) => all.map((demand) => ({ demand }));

it("never passes the fewest routes, and each argument is at times alone in reaching them", () => {
  const alone = new Set<string>();
  let [feasible, reached] = [0, 0];
  for (let seed = 0; seed < RUNS; seed++) {
    const problem = (seed % 5 ? tightProblem : randomProblem)(seed, 1 + (seed % 7));
    const compiled = compile(problem);
    const bound = fewestVehicles(...compiled);
    expect(Number.isInteger(bound), `seed ${seed}`).toBe(true);
    const truth = fewestRoutes(problem);
    if (truth === null) continue;
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(truth);
    // Only large problems take this way by themselves.
    const clique = cliqueBound(findRequirements(...compiled), linkOrDetour(compiled[0]));
    expect(clique, `seed ${seed}`).toBeLessThanOrEqual(truth);

    const tight = Object.entries(vehicleBounds(...compiled)).filter(
      ([, value]) => value === truth,
    );
    if (tight.length === 1) alone.add(tight[0][0]);
    feasible++;
    reached += Number(bound === truth);
  }
  expect([...alone].sort()).toEqual(["clique", "interval", "load", "work"]);
  expect(reached / feasible).toBeGreaterThan(0.8);
});

it.each([
  ["no customers", atDepot([], {}), 0],
  ["optional customers", atDepot([{ demand: 1, penalty: 9 }], { capacity: 1 }), 0],
  ["nothing to carry or do", atDepot([{}, {}], { capacity: 0, maxDuration: 0 }), 1],
  ["tenths that just fit", atDepot(demands(0.1, 0.2), { capacity: 0.3 }), 1],
  ["demands that leave gaps", atDepot(demands(7, 7, 4, 4, 4), { capacity: 10 }), 4],
  ["two to a vehicle", atDepot(demands(4, 4, 4, 4, 4), { capacity: 11 }), 3],
  [
    "one large vehicle",
    atDepot(demands(2, 2, 2, 2, 2), { capacity: 6, count: 1 }, { capacity: 2 }),
    3,
  ],
  [
    "long legs from the depot",
    atDepot(Array<object>(6).fill({ x: 40, service: 10 }), { maxDuration: 100 }),
    3,
  ],
])("is exact for %s", (_, problem, expected) => {
  expect(fewestVehicles(...compile(problem))).toBe(expected);
});

it.each([
  atDepot(demands(500, 500.0000009), { capacity: 1000 }),
  atDepot([{ service: 500 }, { service: 500.0000009 }], { maxDuration: 1000 }),
])("holds for a route that only the checker's tolerance allows: %#", (problem) => {
  const routes = [{ vehicle: "v0", stops: problem.customers }];
  expect(checkRoutingPlan(problem, { routes }).valid).toBe(true);
  expect(fewestVehicles(...compile(problem))).toBe(1);
});

it("counts the vehicles of a rush hour among 300 customers", () => {
  const customers = Array.from({ length: 300 }, (_, at) =>
    at < 60 ? { service: 10, open: 100, close: 150 } : { service: 1, close: 1000 + at },
  );
  expect(fewestVehicles(...compile(atDepot(customers, {})))).toBe(10);
});
