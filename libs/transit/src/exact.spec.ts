import { branchAndPrice, solveRoot } from "@colgen/engine";
import {
  createInlinePricer,
  createRequest,
  listAt,
  validateNetwork,
} from "@colgen/labeling";
import { inShards, outOfOrder } from "@colgen/labeling/testing";
import { loadLpBackend } from "@colgen/lp";
import { checkTransitPlan, createRandom } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { compileInstance } from "./compile-instance";
import { formulate } from "./formulation/formulate";
import { findLeastCost } from "./least-cost";
import { planOf } from "./shifts";
import { optimum } from "./testing/brute-force";
import { relaxedOptimum } from "./testing/duty-program";
import { randomProblem } from "./testing/random-problem";

const RUNS = Number(process.env.COLGEN_TEST_RUNS ?? 120);
const [dense, proximal, highs] = await Promise.all(
  ["dense", "proximal", "highs"].map(loadLpBackend),
);
const pricer = createInlinePricer({ threads: 1, memory: 256 });

const cases = Array.from({ length: RUNS }, (_, seed) => {
  const problem = randomProblem(seed, { trips: 2 + (seed % 4) });
  return { seed, problem, least: optimum(problem) };
});

function frame(problem, waits) {
  const instance = compileInstance(problem);
  const { share } = findLeastCost(instance);
  return {
    instance,
    formulation: formulate(instance, { waits, mostArcs: 1e7, leastCost: 0, share }),
  };
}

/** The engine alone: no heuristic hands it a plan, and no other bound helps it. */
async function run(problem, { method = branchAndPrice, waits = "direct", ...options }) {
  const { instance, formulation } = frame(problem, waits);
  let [cost, highest] = [null, 0];
  const host = {
    exchange: ({ bound }) => void (highest = Math.max(highest, bound)),
    onSolution(paths, claimed) {
      const verdict = checkTransitPlan(
        problem,
        planOf(problem, instance, paths.map(formulation.shiftOf)),
      );
      expect(verdict.faults).toEqual([]);
      expect(Math.abs(verdict.cost - claimed)).toBeLessThanOrEqual(1e-9 * claimed);
      cost = claimed;
    },
  };
  const outcome = await method(formulation, { lp: dense, pricer, host, ...options });
  return { ...outcome, cost, highest: Math.max(highest, outcome.bound) };
}

const expectNear = (value, wanted, seed) =>
  expect(
    Math.abs(value - wanted),
    `seed ${seed}: ${value}, not ${wanted}`,
  ).toBeLessThanOrEqual(1e-6 * wanted + 1e-6);

async function expectOptima(options, sample = cases) {
  for (const { seed, problem, least } of sample) {
    const { status, cost, bound, highest } = await run(problem, options);
    expect.soft(status, `seed ${seed}`).toBe(least === null ? "infeasible" : "finished");
    if (least === null) continue;
    expectNear(cost, least, seed);
    expectNear(bound, least, seed);
    expect(highest, `seed ${seed}`).toBeLessThanOrEqual(least * (1 + 1e-9) + 1e-6);
  }
}

describe("branch and price, against all duties", { timeout: 900_000 }, () => {
  it("is tried on both feasible and infeasible problems", () => {
    expect(new Set(cases.map(({ least }) => least === null)).size).toBe(2);
  });

  it("finds the optimum by the simplex method", () => expectOptima({}));
  it("finds it by proximal steps", () => expectOptima({ lp: proximal }));
  it("finds it by plain branching on HiGHS", () =>
    expectOptima({ lp: highs, without: ["diving", "arc-fixing", "strong-branching"] }));
  it("finds it with pricing in shards, on four workers", () =>
    expectOptima(
      { pricer: outOfOrder(inShards(pricer, 2), 4) },
      cases.slice(0, RUNS / 3),
    ));

  it("proves nothing false on timelines", async () => {
    for (const { seed, problem, least } of cases) {
      const { status, cost, highest } = await run(problem, {
        waits: "timelines",
        lp: proximal,
      });
      if (status === "infeasible") expect(least, `seed ${seed}`).toBeNull();
      if (status === "finished") expectNear(cost, least, seed);
      if (least !== null)
        expect(highest, `seed ${seed}`).toBeLessThanOrEqual(least * (1 + 1e-9) + 1e-6);
    }
  });

  it.each([
    ["the simplex method", dense],
    ["proximal steps", proximal],
  ])("reaches the LP over all duties by %s", async (_, lp) => {
    // With breaks of no length, a path can do a move twice, which weakens the LP.
    const plain = cases.filter(({ problem }) =>
      problem.dutyTypes.every(({ minBreak }) => minBreak > 0),
    );
    expect(plain.length).toBeGreaterThan(RUNS / 5);
    for (const { seed, problem } of plain) {
      const wanted = relaxedOptimum(problem, highs);
      const { status, highest } = await run(problem, {
        method: solveRoot,
        waits: "timelines",
        lp,
      });
      expect
        .soft(status, `seed ${seed}`)
        .toBe(wanted === null ? "infeasible" : "finished");
      if (wanted !== null) expectNear(highest, wanted, seed);
    }
  });
});

describe("timelines", { timeout: 900_000 }, () => {
  it("hold the same duties as direct arcs", async () => {
    let junctions = 0;
    for (let seed = 0; seed < RUNS / 2; seed++) {
      const problem = randomProblem(seed, { trips: 40 });
      const [direct, timed] = ["direct", "timelines"].map(
        (waits) => frame(problem, waits).formulation,
      );
      const random = createRandom(seed);
      const duals = direct.dualGuess.map(() => 200 * (random() - 0.4));
      for (const [type, { network }] of direct.subproblems.entries()) {
        const other = timed.subproblems[type].network;
        validateNetwork(other);
        junctions += other.nodeCount - network.nodeCount;
        const best = async (within) => {
          const result = await pricer.price(
            createRequest(within, { duals, threshold: Infinity }),
          );
          expect(result.status).toBe("exact");
          const nodes = [
            within.source,
            ...listAt(result.paths, 0).map((arc) => within.head[arc]),
          ];
          return { cost: result.reducedCosts[0] ?? 0, nodes };
        };
        const [one, two] = [await best(network), await best(other)];
        expect(two.cost, `seed ${seed}`).toBeCloseTo(one.cost, 5);
        if (one.nodes.length === 1) continue;
        const shift = direct.shiftOf({ subproblem: type, nodes: one.nodes });
        expect(timed.shiftOf(timed.pathOf(shift)), `seed ${seed}`).toEqual(shift);
      }
    }
    expect(junctions).toBeGreaterThan(10 * RUNS);
  });
});
