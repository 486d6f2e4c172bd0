import { branchAndPrice } from "@colgen/engine";
import { createInlinePricer, writeReducedCosts } from "@colgen/labeling";
import { loadLpBackend } from "@colgen/lp";
import { checkRoutingPlan, createRandom } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { compileInstance } from "../compile-instance";
import { findCostRange } from "../formulation/cost-range";
import { formulate } from "../formulation/formulate";
import { tourOf } from "../formulation/paths";
import { findReach } from "../formulation/reach";
import { findPlainObstacle, namesOf } from "../infeasibility";
import { bruteForce } from "../testing/brute-force";
import { randomProblem } from "../testing/random-problem";
import { tightProblem } from "../testing/tight-problem";
import { planOf } from "../tours";
import { climb } from "./climb";
import { fewestVehicles } from "./vehicles/fewest-vehicles";

const RUNS = 120;
const lp = await loadLpBackend("dense");
const proximal = await loadLpBackend("proximal");
const pricer = createInlinePricer({ threads: 1, memory: 256 });

function makeProblem(seed) {
  const problem = (seed % 3 === 2 ? tightProblem : randomProblem)(
    seed,
    6 + (seed % 4) - Number(seed % 3 === 2),
  );
  if (seed % 2 === 0) for (const vehicle of problem.vehicles) vehicle.fixedCost ??= 7;
  return problem;
}

const cases = Array.from({ length: RUNS }, (_, seed) => {
  const problem = makeProblem(seed);
  const instance = compileInstance(problem);
  const reaches = instance.fleet.map((type) => findReach(instance, type));
  const survey = { reaches, range: findCostRange(instance) };
  const isPlain =
    findPlainObstacle(instance, reaches, namesOf(problem)) ||
    survey.range.least === Infinity;
  return isPlain
    ? []
    : [{ seed, problem, instance, survey, optimum: bruteForce(problem) }];
}).flat();

/**
 * Climbs beside a plan that costs `known`, and notes the highest bound that the host hears of.
 * The plan's number of routes decides which resource the grids have.
 */
function run(
  { instance, survey },
  { known = Infinity, routes = 1, bytes = 1e8, without } = {},
) {
  const heard = { highest: -Infinity };
  const paths = Array.from({ length: routes }, () => ({ subproblem: 0, nodes: [] }));
  const cost = Math.min(known, 2 * survey.range.worst + 1);
  const host = {
    exchange({ bound }) {
      heard.highest = Math.max(heard.highest, bound);
      return { solution: { paths, cost }, paths: [] };
    },
  };
  const fewest = fewestVehicles(instance, survey.reaches);
  return {
    ...climb(instance, survey, { host, bytes, fewest, without, purpose: "always" }),
    ...heard,
  };
}

describe("the Lagrangian bound, against brute force", { timeout: 900_000 }, () => {
  it.each([1, 3, 9])("never passes the optimum, with grids for %i routes", (routes) => {
    const resources = new Set();
    let [gaps, count] = [0, 0];
    for (const one of cases) {
      const { bound, highest, resource } = run(one, { routes });
      if (one.optimum === null) continue;
      expect(Math.max(bound, highest), `seed ${one.seed}`).toBeLessThanOrEqual(
        one.optimum + 1e-7,
      );
      resources.add(resource);
      gaps += 1 - bound / (one.optimum || 1);
      count++;
    }
    expect(resources).toContain(routes === 9 ? "time" : "load");
    expect(gaps / count).toBeLessThan(0.2);
  });

  it("holds beside costs of 0 and prohibitive ones", () => {
    for (const { seed, problem } of cases.filter(({ seed }) => seed % 4 < 2)) {
      const changed = structuredClone(problem);
      if (seed % 3 === 0) changed.vehicles[0].costPerDistance = 0;
      if (seed % 3 === 1) changed.vehicles.push({ id: "hired", fixedCost: 1e9 });
      if (seed % 4 === 0) changed.customers[0].penalty = 1e8;
      const optimum = bruteForce(changed);
      if (optimum === null) continue;
      const instance = compileInstance(changed);
      const reaches = instance.fleet.map((type) => findReach(instance, type));
      const { bound } = run({
        instance,
        survey: { reaches, range: findCostRange(instance) },
      });
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum * (1 + 1e-9) + 1e-7);
    }
  });

  it("holds in a table that has little room", () => {
    let begun = 0;
    for (const one of cases.filter(({ optimum }) => optimum !== null)) {
      const { bound, footholds } = run(one, { routes: 3, bytes: 6000 });
      expect(bound, `seed ${one.seed}`).toBeLessThanOrEqual(one.optimum + 1e-7);
      begun += Number(footholds !== undefined);
    }
    expect(begun).toBeGreaterThan(RUNS / 4);
  });

  it("is as tight beside an order that no vehicle can carry, whatever its penalty", () => {
    const problem = {
      ...randomProblem(4, 30),
      vehicles: [{ id: "van", capacity: 40, fixedCost: 9 }],
    };
    const boundWith = (penalty) => {
      const customers = problem.customers.with(0, {
        ...problem.customers[0],
        demand: 99,
        penalty,
      });
      const instance = compileInstance({ ...problem, customers, maxVehicles: undefined });
      const reaches = instance.fleet.map((type) => findReach(instance, type));
      const survey = { reaches, range: findCostRange(instance) };
      return run({ instance, survey }, { routes: 4 }).bound - penalty;
    };
    expect(boundWith(1e6) / boundWith(10)).toBeCloseTo(1, 1);
  });

  it("hands over nothing of the techniques that are switched off", () => {
    const used = (without) => {
      const footholds = cases
        .slice(0, 30)
        .flatMap((one) => run(one, { without }).footholds ?? []);
      return [
        footholds.some(({ cuts }) => cuts.length > 0),
        footholds.some(({ neighbours }) => neighbours.items.length > 0),
        footholds.some(({ keeps }) => keeps !== undefined),
      ];
    };
    expect(used([])).toEqual([true, true, true]);
    expect(used(["capacity-cuts", "ng-growth", "arc-fixing"])).toEqual([
      false,
      false,
      false,
    ]);
  });

  it("does not begin without room for a table", () => {
    const { bound, footholds } = run(cases[0], { bytes: 100 });
    expect([bound, footholds]).toEqual([cases[0].survey.range.least, undefined]);
  });
});

describe("the search from a climb's footholds", { timeout: 900_000 }, () => {
  /** Every round is screened, which by itself only happens once labeling is dear. */
  async function finish(one, known, options) {
    const { problem, instance, survey } = one;
    const climbed = run(one, { known, routes: 1 + (one.seed % 5) });
    const screens = climbed.screens?.map(
      (screen) => screen && { ...screen, workPerArc: 0 },
    );
    let cost = null;
    const host = {
      exchange: () =>
        known < Infinity
          ? { solution: { paths: [], cost: known }, paths: [] }
          : undefined,
      onSolution(paths) {
        const verdict = checkRoutingPlan(
          problem,
          planOf(
            problem,
            paths.map((path) => tourOf(instance, path)),
          ),
        );
        expect(verdict.faults).toEqual([]);
        cost = verdict.cost;
      },
    };
    const formulation = formulate(instance, { ...survey, ...climbed, screens });
    const outcome = await branchAndPrice(formulation, { lp, pricer, host, ...options });
    return { ...outcome, cost, roots: formulation.roots?.length };
  }

  it.each([
    ["with no plan", Infinity, {}],
    ["beside a near plan, which fixes arcs", 1.02, {}],
    ["after proximal steps", 1.1, { warmUp: proximal }],
    ["by branching alone", 1.1, { without: ["enumeration", "rank-1-cuts", "ng-growth"] }],
  ])("finds the optimum %s", async (_, factor, options) => {
    const roots = new Set();
    for (const one of cases) {
      const { seed, optimum } = one;
      const known =
        optimum === null || factor === Infinity ? Infinity : factor * optimum + 1;
      const outcome = await finish(one, known, options);
      expect(outcome.status, `seed ${seed}`).toBe(
        optimum === null ? "infeasible" : "finished",
      );
      if (optimum === null) continue;
      expect(outcome.cost, `seed ${seed}`).toBeCloseTo(optimum, 5);
      expect(outcome.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
      roots.add(outcome.roots);
    }
    if (factor === Infinity) expect(roots).toContain(2);
  });

  it("screens out no arc of any route, whatever the duals", async () => {
    let routes = 0;
    for (const one of cases.slice(0, RUNS / 2)) {
      const { seed, instance, survey } = one;
      const random = createRandom(seed);
      const formulation = formulate(instance, {
        ...survey,
        ...run(one, { routes: 1 + (seed % 5) }),
      });
      const duals = formulation.dualGuess.map((dual) => 3 * dual * random());
      for (const [type, { network, screen }] of formulation.subproblems.entries()) {
        if (!screen) continue;
        const costs = new Float64Array(network.tail.length);
        writeReducedCosts({ network, duals, arcPrices: [] }, costs);
        const { through } = screen.measure(network, costs);
        for (let draw = 0; draw < 60; draw++) {
          const arcs = walk(network, random);
          if (!arcs || !isRoute(one, type, network, arcs)) continue;
          const cost = arcs.reduce((sum, arc) => sum + costs[arc], 0);
          expect(
            Math.max(...arcs.map((arc) => through[arc])),
            `seed ${seed}`,
          ).toBeLessThanOrEqual(cost);
          routes++;
        }
      }
    }
    expect(routes).toBeGreaterThan(5 * RUNS);
  });
});

/** A random path that repeats no node, or undefined where it gets stuck. */
function walk({ source, sink, tail, head }, random) {
  const arcs = [];
  for (let node = source; node !== sink; node = head[arcs.at(-1)]) {
    const open = [...tail.keys()].filter(
      (arc) => tail[arc] === node && arcs.every((taken) => head[taken] !== head[arc]),
    );
    if (open.length === 0) return undefined;
    const home = open.find((arc) => head[arc] === sink && random() < 0.3);
    arcs.push(home ?? open[Math.floor(random() * open.length)]);
  }
  return arcs;
}

function isRoute({ problem, instance }, subproblem, { source, head }, arcs) {
  const tour = tourOf(instance, {
    subproblem,
    nodes: [source, ...arcs.map((arc) => head[arc])],
  });
  const customers = problem.customers.map((one) => ({ ...one, penalty: 0 }));
  return checkRoutingPlan({ ...problem, customers }, planOf(problem, [tour])).valid;
}
