import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { saveConstantModel } from "@colgen/learning";
import { checkRoutingPlan, createRandom } from "@colgen/model";
import { bruteForce, randomProblem } from "@colgen/routing";
import { afterAll, expect, it } from "vitest";
import { labelEdges } from "./edge-example";
import { solve } from "./solve-routing";

const RUNS = Number(process.env.COLGEN_TEST_RUNS ?? 14);
const root = mkdtempSync(join(tmpdir(), "colgen-replan-"));
afterAll(() => rmSync(root, { recursive: true }));

const routesOf = (...routes) => ({
  routes: routes.map((ids) => ({
    vehicle: "van",
    stops: [...ids].map((id) => ({ id })),
  })),
});

function inRow(demands, vehicle) {
  return {
    depots: [{ id: "hub", x: 0, y: 0 }],
    vehicles: [{ id: "van", ...vehicle }],
    customers: demands.map((demand, at) => ({
      id: "abcdef"[at],
      x: at + 1,
      y: 0,
      demand,
    })),
  };
}

/** Yesterday had another first customer, and other demands. */
function yesterdayOf(problem, seed) {
  const random = createRandom(seed);
  const customers = problem.customers.map((customer, at) => ({
    ...customer,
    ...(at === 0 && { id: "gone" }),
    demand: Math.round(customer.demand * (0.4 + random())),
  }));
  return { ...problem, customers };
}

it("ends at the brute-force optimum, and no bound on the way passes it", async () => {
  let [fixed, dearer] = [0, 0];
  for (let seed = 0; seed < RUNS; seed++) {
    const problem = randomProblem(seed, 8);
    const previous = yesterdayOf(problem, seed);
    const from = await solve(previous, { threads: 1 });
    const optimum = bruteForce(problem);
    const watch = ({ bound, cost, status }) => {
      if (optimum === null) return;
      expect(bound ?? 0, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
      if (status === "optimal") expect(cost).toBeCloseTo(optimum, 4);
    };
    const fix = seed % 2 ? "learned" : "all";
    const result = await solve(problem, {
      from,
      previous,
      fix,
      threads: 1,
      onProgress: watch,
      onPlan: watch,
    });
    expect(result.status, `seed ${seed}`).toBe(
      optimum === null ? "infeasible" : "optimal",
    );
    watch(result);
    fixed += result.replan.fixedEdges;
    dearer += Number(result.replan.restricted?.cost > optimum + 1e-3);
  }
  // Otherwise a restricted bound could have passed for the whole problem's.
  expect([fixed > 0, dearer > 0]).toEqual([true, true]);
});

it("never makes an unchanged problem's plan worse, however soon it ends", async () => {
  const problem = { ...randomProblem(2, 40), vehicles: [{ id: "van", capacity: 30 }] };
  const from = await solve(problem, { timeLimit: 2 });
  expect(from.cost).not.toBeNull();
  for (const fix of ["learned", "all", "none"]) {
    for (const limit of [
      { timeLimit: 0.001 },
      { timeLimit: 0.6 },
      { signal: AbortSignal.abort() },
    ]) {
      const { cost, replan } = await solve(problem, {
        from,
        previous: problem,
        fix,
        ...limit,
      });
      expect(cost).toBeLessThanOrEqual(from.cost);
      if (cost === from.cost) expect(replan.keptShare).toBe(1);
    }
  }
});

it("frees edges that leave no plan", async () => {
  // Each pair fits a van, but no two pairs do, and there are only two vans.
  const previous = inRow([1, 1, 1, 1, 1, 1], { capacity: 3 });
  const problem = inRow([1, 1, 1, 1, 1, 1], { capacity: 3, count: 2 });
  const result = await solve(problem, {
    previous,
    from: routesOf("ab", "cd", "ef"),
    fix: "all",
  });
  expect(result).toMatchObject({
    status: "optimal",
    cost: 18,
    replan: { fixedEdges: 3, oldEdges: 9 },
  });
  expect(result.replan.restricted).toBeUndefined();
  expect(checkRoutingPlan(problem, result).valid).toBe(true);
});

it("follows its model, and refuses one with other features", async () => {
  const problem = inRow([1, 1, 1, 1], { capacity: 2 });
  const from = routesOf("ac", "bd");
  const { names } = labelEdges({ problem, plan: from }, { problem, plan: from }).items;
  const withModel = async (score, items = names) => {
    const models = mkdtempSync(join(root, "models-"));
    await saveConstantModel(models, "routing-edges", { items }, score);
    return solve(problem, { from, previous: problem, fix: "learned", models });
  };
  for (const [score, fixedEdges] of [
    [1, 2],
    [0, 0],
    [NaN, 0],
  ])
    expect(await withModel(score)).toMatchObject({
      status: "optimal",
      cost: 12,
      replan: { fixedEdges },
    });
  expect((await withModel(1)).replan.restricted).toMatchObject({
    cost: 14,
    proved: true,
  });
  await expect(withModel(1, names.with(0, "colour"))).rejects.toThrow(
    /routing-edges.*colour/s,
  );
});

it("fixes nothing and warns where inference is down", async () => {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const inference = `127.0.0.1:${server.address().port}`;
  await new Promise((resolve) => server.close(resolve));
  const problem = inRow([1, 1, 1, 1], { capacity: 2 });
  const result = await solve(problem, {
    from: routesOf("ac", "bd"),
    previous: problem,
    fix: "learned",
    inference,
  });
  expect(result).toMatchObject({
    cost: 12,
    replan: { fixedEdges: 0 },
    warnings: [expect.stringContaining("goes on without")],
  });
});

it.each([
  [{ fix: "all" }, 'give "from"'],
  [{ fix: "learned", from: routesOf("a") }, 'give "previous"'],
  [{ fix: "all", from: routesOf("a"), root: true }, "root LP"],
  [{ from: routesOf("a"), previous: { depots: 3 } }, "previous"],
])("refuses %j", async (options, cause) => {
  await expect(solve(inRow([1], {}), options)).rejects.toThrow(cause);
});

it("keeps its digits beside prohibitive penalties", async () => {
  const random = createRandom(5);
  const customers = Array.from({ length: 30 }, (_, at) => ({
    id: `c${at}`,
    x: random(),
    y: random(),
    demand: 1,
    penalty: 1e9,
  }));
  const previous = {
    depots: [{ id: "hub", x: 0.5, y: 0.5 }],
    vehicles: [{ id: "van", capacity: 6 }],
    customers,
  };
  const problem = { ...previous, vehicles: [{ id: "van", capacity: 5 }] };
  const from = await solve(previous, { timeLimit: 2 });
  const result = await solve(problem, { from, previous, fix: "all", timeLimit: 4 });
  expect(checkRoutingPlan(problem, result)).toMatchObject({ valid: true, unserved: [] });
  expect(result.replan.fixedEdges).toBeGreaterThan(0);
});
