import { readFileSync } from "node:fs";
import { checkRoutingPlan, createRandom } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { price } from "../price";
import { solve } from "./solve-routing";

const read = (name) =>
  JSON.parse(readFileSync(new URL(`cases/${name}`, import.meta.url), "utf8"));

function scattered(count, seed = 1) {
  const random = createRandom(seed);
  const whole = (most) => Math.ceil(random() * most);
  return {
    depots: [{ id: "hub", x: 50, y: 50 }],
    vehicles: [{ id: "van", capacity: 60 }],
    customers: Array.from({ length: count }, (_, at) => {
      return { id: `c${at}`, x: whole(100), y: whole(100), demand: whole(20) };
    }),
  };
}

describe.each([
  ["by default", {}],
  ["on one thread with no heuristic", { threads: 1, without: ["local-search"] }],
])("the cases, %s", { timeout: 120_000 }, (_, options) => {
  it.each(Object.entries(read("answers.json")))("%s", async (name, answer) => {
    const result = await solve(read(name), options);
    expect(result.status).toBe(answer.status);
    if (answer.status === "infeasible")
      return expect(result.reason).toContain(answer.reasonNames);
    expect(result.cost).toBeCloseTo(answer.cost, 5);
    expect(result.bound).toBeLessThanOrEqual(result.cost);
    expect(checkRoutingPlan(read(name), result)).toMatchObject({
      valid: true,
      cost: result.cost,
    });
  });
});

describe("solve", { timeout: 120_000 }, () => {
  it("repeats exactly on one thread", async () => {
    const run = async () => {
      const { routes, bound, stats } = await solve(scattered(35), {
        threads: 1,
        seed: 5,
      });
      return { routes, bound, iterations: stats.iterations, columns: stats.columns };
    };
    expect(await run()).toEqual(await run());
  });

  it("ends with its best plan when aborted, having reported only better ones", async () => {
    const controller = new AbortController();
    const costs = [];
    const onPlan = ({ cost }) => costs.push(cost) === 3 && controller.abort();
    const result = await solve(scattered(400), { signal: controller.signal, onPlan });
    expect(result).toMatchObject({ status: "feasible", cost: costs[2] });
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  });

  it("stops at a gap", async () => {
    const { status, gap } = await solve(scattered(150), { gap: 0.08 });
    expect(status).toBe("feasible");
    expect(gap).toBeLessThanOrEqual(0.08);
  });

  it("gives up on proof, not on the plan, when memory is short", async () => {
    const controller = new AbortController();
    const warnings = [];
    const result = await solve(scattered(600), {
      memory: 256,
      signal: controller.signal,
      onWarning: (message) => warnings.push(message),
      onProgress: ({ cost }) => cost && warnings.length > 0 && controller.abort(),
    });
    expect(warnings[0]).toContain("256 MB");
    expect(result.status).toBe("feasible");
    expect(result.bound).toBeGreaterThan(0.5 * result.cost);
  });

  it("starts from its own result, and repairs a plan that no longer fits", async () => {
    const problem = scattered(20);
    const first = await solve(problem);
    const plans = [];
    await solve(problem, { from: first, onPlan: ({ cost }) => plans.push(cost) });
    expect(plans).toEqual([first.cost]);

    const changed = { ...problem, vehicles: [{ id: "bike", capacity: 40 }] };
    const repaired = await solve(changed, { from: first });
    expect(repaired.warnings[0]).toContain("van");
    expect(repaired.cost).toBeCloseTo((await solve(changed)).cost, 6);
  });

  it("passes on what a callback throws", async () => {
    const onPlan = () => {
      throw new Error("mine");
    };
    await expect(solve(scattered(10), { onPlan })).rejects.toThrow("mine");
  });

  it("bounds a customer with one link, for a vehicle that drives free", async () => {
    const result = await solve({
      depots: [{ id: "hub" }],
      vehicles: [{ id: "van", costPerDistance: 0, fixedCost: 3 }],
      customers: [{ id: "a" }, { id: "end", penalty: 5 }],
      distances: [
        [0, 1, null],
        [1, 0, 1],
        [null, 1, 0],
      ],
    });
    expect(result).toMatchObject({
      status: "optimal",
      cost: 8,
      bound: 8,
      unserved: ["end"],
    });
  });

  const hub = { id: "hub", x: 0, y: 0 };
  it.each([
    [
      { depots: [{ ...hub, close: 15 }], customers: [{ id: "far", x: 10, y: 0 }] },
      /"far".*back in time/,
    ],
    [
      {
        customers: [{ id: "island" }],
        distances: [
          [0, null],
          [1, 0],
        ],
      },
      /"island" has no links/,
    ],
    [
      {
        vehicles: [{ id: "van", count: 1, capacity: 5 }],
        customers: ["a", "b"].map((id) => ({ id, x: 1, y: 1, demand: 4 })),
      },
      /fleet is too small: 1 × "van" can carry 5, and the customers need 8/,
    ],
    [
      {
        customers: [{ id: "gate" }, { id: "left" }, { id: "right" }],
        distances: [
          [0, 1, null, null],
          [1, 0, 1, 1],
          [1, null, 0, null],
          [1, null, null, 0],
        ],
      },
      /"left", "right" can be served only by way of other customers/,
    ],
  ])("explains infeasibility: %#", async (problem, reason) => {
    const result = await solve({ depots: [hub], ...problem });
    expect(result).toMatchObject({ status: "infeasible", cost: null, bound: null });
    expect(result.reason).toMatch(reason);
  });
});

describe("price", { timeout: 60_000 }, () => {
  // Three stops, each 1 from every other place and worth 10; five visits fit.
  const problem = {
    name: "triangle",
    capacity: 5,
    demands: [0, 1, 1, 1],
    weights: [2, -10, -10, -10],
    distances: [0, 1, 2, 3].map((from) => [0, 1, 2, 3].map((to) => Number(from !== to))),
  };
  it.each([
    ["elementary", 2 + 4 - 30, 3],
    ["2-cycle", 2 + 6 - 50, 5],
    ["ng1", 2 + 6 - 50, 5],
  ])("allows the visits of %s", async (relaxation, cost, visits) => {
    const result = await price(problem, { relaxation });
    expect(result).toMatchObject({ status: "optimal", cost });
    expect(result.path).toHaveLength(visits + 2);
  });
});

describe("maxDuration", () => {
  // Serving both means leaving by 10 and returning at 110 or later. Each alone takes 20.
  const problem = (maxDuration: number) => ({
    depots: [{ id: "hub", x: 0, y: 0 }],
    vehicles: [{ id: "van", fixedCost: 50, maxDuration }],
    customers: [
      { id: "early", x: 10, y: 0, close: 20 },
      { id: "late", x: 10, y: 0, open: 100 },
    ],
  });

  it.each([
    [100, 70, [20, 100]],
    [99.9, 140, [10, 100]],
    [20, 140, [10, 100]],
  ])(
    "of %d counts waiting, but not before the departure",
    async (limit, cost, starts) => {
      const result = await solve(problem(limit), { threads: 1 });
      expect(result).toMatchObject({ status: "optimal", cost });
      const times = result.routes.flatMap(({ stops }) => stops.map(({ start }) => start));
      expect(times.sort((a, b) => a - b)).toEqual(starts);
    },
  );

  it("is named where it leaves no plan", async () => {
    expect(await solve(problem(19), { threads: 1 })).toMatchObject({
      status: "infeasible",
      reason: expect.stringMatching(/"early" cannot be served within the maxDuration/),
    });
  });
});

it("gives the same answers on threads that have served other solves", async () => {
  const run = async (seed, threads) => {
    const { stats, ...result } = await solve(scattered(12, seed), { threads });
    return threads === 1 ? { ...result, iterations: stats.iterations } : result.cost;
  };
  const first = [];
  for (const seed of [1, 2, 3]) first.push(await run(seed, 1));
  for (const seed of [3, 1, 2]) {
    await solve(scattered(60, seed), { timeLimit: 0.05, threads: 2 });
    expect(await run(seed, 2)).toBeCloseTo(first[seed - 1].cost, 6);
    expect(await run(seed, 1)).toEqual(first[seed - 1]);
  }
});
