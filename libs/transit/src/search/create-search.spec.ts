import { checkTransitPlan, type TransitProblem } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { compileInstance } from "../compile-instance";
import type { Schedule } from "../instance";
import { planOf } from "../shifts";
import { optimum } from "../testing/brute-force";
import { randomProblem } from "../testing/random-problem";
import { shuttle } from "../testing/shuttle";
import { createSearch } from "./create-search";

function searched(problem: TransitProblem, work: number, seed = 1) {
  const search = createSearch(compileInstance(problem), seed);
  search.advance(work, 0);
  return search;
}

function expectValid(problem: TransitProblem, { shifts, cost }: Schedule) {
  const plan = planOf(problem, compileInstance(problem), shifts);
  const verdict = checkTransitPlan(problem, plan);
  expect(verdict.faults, problem.name).toEqual([]);
  expect(verdict.cost, problem.name).toBeCloseTo(cost, 2);
}

describe("createSearch", () => {
  it("finds most optima of small problems, and never beats one", () => {
    let [feasible, optimal] = [0, 0];
    for (let seed = 0; seed < 100; seed++) {
      const problem = randomProblem(seed, { trips: 1 + (seed % 4) });
      const least = optimum(problem);
      const best = searched(problem, 2e7).best();
      if (least !== null) feasible++;
      if (!best) continue;
      expectValid(problem, best);
      expect(best.cost).toBeGreaterThan((least ?? Infinity) - 1e-4);
      if (best.cost < (least as number) + 1e-4) optimal++;
    }
    expect(optimal / feasible).toBeGreaterThan(0.85);
  });

  it("gives valid plans at their stated costs under any rules", () => {
    for (let seed = 0; seed < 25; seed++) {
      const problem = randomProblem(seed, { trips: 20 });
      const search = searched(problem, 8e7);
      const [best, sequential] = [search.best(), search.sequential()];
      if (best) expectValid(problem, best);
      if (!sequential) continue;
      expectValid(problem, sequential);
      expect(best?.cost).toBeLessThanOrEqual(sequential.cost);
    }
  });

  it("repeats with the same seed", () => {
    const [first, second] = [0, 0].map(() => searched(shuttle(30), 1e8, 7).best());
    expect(first).toBeDefined();
    expect(second).toEqual(first);
  });

  it("has a plan at once, and the sequential plan only when that stage ends", () => {
    const search = searched(shuttle(30), 0);
    expectValid(shuttle(30), search.best() as Schedule);
    expect(search.sequential()).toBeUndefined();
    search.advance(2e8, 0);
    expectValid(shuttle(30), search.sequential() as Schedule);
  });

  it("takes a better plan, which leaves the sequential plan as it was", () => {
    const long = searched(shuttle(30), 2e8);
    const search = searched(shuttle(30), 0);
    search.offer((long.best() as Schedule).shifts);
    expect(search.best()).toEqual(long.best());
    search.advance(1e8, 1e9);
    expect(search.sequential()).toEqual(long.sequential());
    expectValid(shuttle(30), search.best() as Schedule);
  });

  it("plans a day without trips", () => {
    const search = searched(shuttle(0), 1e6);
    expect(search.best()).toEqual({ shifts: [], cost: 0 });
    expect(search.sequential()).toEqual(search.best());
  });
});
