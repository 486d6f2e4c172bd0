import { branchAndPrice, solveRoot } from "@colgen/engine";
import { createInlinePricer } from "@colgen/labeling";
import { inShards, outOfOrder } from "@colgen/labeling/testing";
import { loadLpBackend } from "@colgen/lp";
import { checkRoutingPlan, TECHNIQUES } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { compileInstance } from "./compile-instance";
import { findCostRange } from "./formulation/cost-range";
import { formulate } from "./formulation/formulate";
import { tourOf } from "./formulation/paths";
import { findReach } from "./formulation/reach";
import { findPlainObstacle, namesOf } from "./infeasibility";
import { bruteForce } from "./testing/brute-force";
import { randomProblem } from "./testing/random-problem";
import { planOf } from "./tours";

const RUNS = 75;
const dense = await loadLpBackend("dense");
const highs = await loadLpBackend("highs");
const glpk = await loadLpBackend("glpk");
const pricer = createInlinePricer({ threads: 1, memory: 256 });

const cases = Array.from({ length: RUNS }, (_, seed) => {
  const problem = randomProblem(seed, 6 + (seed % 4));
  return { seed, problem, optimum: bruteForce(problem) };
});

/** The engine alone: no heuristic hands it a plan. */
async function run(
  problem,
  { method = branchAndPrice, relaxation, steps = new Set(), ...options },
) {
  const instance = compileInstance(problem);
  const reaches = instance.fleet.map((type) => findReach(instance, type));
  const range = findCostRange(instance);
  if (findPlainObstacle(instance, reaches, namesOf(problem)))
    return { status: "infeasible" };
  let [cost, highest] = [null, range.least];
  const host = {
    exchange: ({ bound }) => void (highest = Math.max(highest, bound)),
    onStep: (step) => steps.add(step),
    onSolution(paths, claimed) {
      const plan = planOf(
        problem,
        paths.map((path) => tourOf(instance, path)),
      );
      const verdict = checkRoutingPlan(problem, plan);
      expect(verdict.faults).toEqual([]);
      expect(Math.abs(verdict.cost - claimed)).toBeLessThanOrEqual(1e-10 * claimed);
      cost = claimed;
    },
  };
  const formulation = formulate(instance, { reaches, range }, relaxation);
  const outcome = await method(formulation, { lp: dense, pricer, host, ...options });
  return { ...outcome, cost, highest };
}

async function expectOptima(options, sample = cases) {
  for (const { seed, problem, optimum } of sample) {
    const { status, cost, bound, highest } = await run(problem, options);
    expect(status, `seed ${seed}`).toBe(optimum === null ? "infeasible" : "finished");
    if (optimum === null) continue;
    expect(cost, `seed ${seed}`).toBeCloseTo(optimum, 5);
    expect(bound, `seed ${seed}`).toBeCloseTo(optimum, 4);
    expect(highest, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
  }
}

describe("branch, cut and price, against brute force", { timeout: 900_000 }, () => {
  it("is tried on both feasible and infeasible problems", () => {
    expect(new Set(cases.map(({ optimum }) => optimum === null)).size).toBe(2);
  });

  it("finds the optimum with everything on", () => expectOptima({}));
  it("finds it by plain branching", () => expectOptima({ without: TECHNIQUES }));
  it("finds it on HiGHS", () => expectOptima({ lp: highs, relaxation: "ng2" }));
  it("finds it on GLPK", () => expectOptima({ lp: glpk }, cases.slice(0, RUNS / 3)));
  it("finds it through shards", () => expectOptima({ pricer: inShards(pricer, 2) }));
  it.each([2, 5])("finds it when %i workers answer in any order", async (width) => {
    const without = [
      "enumeration",
      "rank-1-cuts",
      "ng-growth",
      "capacity-cuts",
      "diving",
    ];
    const workers = outOfOrder(pricer, width);
    await expectOptima(
      { pricer: workers, relaxation: "ng1", without: width > 2 ? without : [] },
      cases.slice(0, RUNS / 3),
    );
    expect(workers.mostAtOnce).toBeGreaterThanOrEqual(width);
  });

  // Without ng-memory the LP is weak even on small problems, so each technique has work.
  it.each(
    TECHNIQUES.filter((technique) => !["local-search", "lagrangian"].includes(technique)),
  )("finds it with %s doing the work", async (technique) => {
    const steps = new Set();
    // Fixing arcs needs a plan to measure the gap by.
    const kept = technique === "arc-fixing" ? [technique, "diving"] : [technique];
    const without = TECHNIQUES.filter((other) => !kept.includes(other));
    await expectOptima({
      without,
      steps,
      relaxation: "ng2",
      lp: { ...dense, integerStartUp: 0 },
    });
    expect(steps).toContain(technique);
    if (technique === "enumeration") expect(steps).toContain("mip");
  });

  it("finds it with cuts, fixing and branching but no pool", () =>
    expectOptima({ without: ["enumeration", "ng-growth"], relaxation: "ng2" }));

  it("finds it beside costs of 0 and prohibitive ones", async () => {
    const extreme = cases.map(({ seed, problem }) => {
      const changed = structuredClone(problem);
      if (seed % 3 === 0) changed.vehicles[0].costPerDistance = 0;
      if (seed % 3 === 1) changed.vehicles.push({ id: "hired", fixedCost: 1e9 });
      if (seed % 4 === 0) changed.customers[0].penalty = 1e8;
      if (changed.distances) {
        changed.durations ??= problem.distances;
        changed.distances = problem.distances.map((row) =>
          row.map((length) => (length > 35 ? 1e9 : length)),
        );
      }
      return { seed, problem: changed, optimum: bruteForce(changed) };
    });
    for (const { seed, problem, optimum } of extreme) {
      const { status, cost, bound } = await run(problem, {});
      expect(status, `seed ${seed}`).toBe(optimum === null ? "infeasible" : "finished");
      if (optimum === null) continue;
      expect(cost, `seed ${seed}`).toBeLessThanOrEqual(optimum * (1 + 1e-6));
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum * (1 + 1e-8));
    }
  });

  it("claims nothing for nodes whose LP fails", async () => {
    let solves = 0;
    const createProgram = () => {
      const lp = dense.createProgram();
      const solve = lp.solve.bind(lp);
      lp.solve = (...rest) => ({
        ...solve(...rest),
        ...(++solves % 13 === 0 && { status: "failed" }),
      });
      return lp;
    };
    const statuses = new Set();
    for (const { seed, problem, optimum } of cases) {
      if (optimum === null) continue;
      const { status, cost, bound } = await run(problem, {
        lp: { ...dense, createProgram },
      });
      statuses.add(status);
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
      if (status === "finished") expect(cost, `seed ${seed}`).toBeCloseTo(optimum, 5);
    }
    expect(statuses).toEqual(new Set(["finished", "unfinished"]));
  });

  it("stops at a gap with a bound that still holds", async () => {
    for (const { seed, problem, optimum } of cases) {
      if (optimum === null) continue;
      const { cost, bound } = await run(problem, { gap: 0.2, relaxation: "ng2" });
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
      expect(bound, `seed ${seed}`).toBeGreaterThanOrEqual(0.8 * cost - 1e-4);
    }
  });
});

describe("the root LP", { timeout: 900_000 }, () => {
  it("has one value on either LP and any smoothing, and rises with the relaxation", async () => {
    for (const { seed, problem, optimum } of cases.slice(0, RUNS / 3)) {
      if (optimum === null) continue;
      const root = async (relaxation, options = {}) =>
        (await run(problem, { method: solveRoot, relaxation, ...options })).bound;
      const [weak, ng, elementary] = [
        await root("ng2"),
        await root("ng4"),
        await root("elementary"),
      ];
      expect(await root("ng4", { lp: glpk, smoothing: 0 }), `seed ${seed}`).toBeCloseTo(
        ng,
        4,
      );
      expect(await root("ng4", { smoothing: 0.8 }), `seed ${seed}`).toBeCloseTo(ng, 4);
      expect(weak, `seed ${seed}`).toBeLessThanOrEqual(ng + 1e-5);
      expect(ng, `seed ${seed}`).toBeLessThanOrEqual(elementary + 1e-5);
      expect(elementary, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-5);
    }
  });
});
