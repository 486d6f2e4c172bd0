import { afterAll, describe, expect, it } from "vitest";
import { keepArcs } from "./derive-network";
import { createInlinePricer } from "./inline-pricer";
import { pathsOf } from "./pricing-result";
import { inShards } from "./testing/pricers";
import { allPaths } from "./testing/all-paths";
import { randomRequest } from "./testing/random-request";
import { createThreadPricer } from "./thread-pricer";
import { createTighteningPricer } from "./tightening-pricer";
import { validateNetwork, validateRequest } from "./validate";

const RUNS = Number(process.env.COLGEN_TEST_RUNS ?? 300);
const seeds = (count = RUNS) => Array.from({ length: count }, (_, seed) => seed);
const inline = createInlinePricer({ threads: 1, memory: 256 });
const scalar = createInlinePricer({ threads: 1, memory: 64, scalar: true });
const threaded = createThreadPricer({ threads: 2, memory: 256 });
afterAll(() => threaded.close());

function expectListed(result, listed, seed) {
  const costs = new Map(listed.map((path) => [path.arcs.join(), path.reducedCost]));
  for (const path of pathsOf(result)) {
    expect(costs.get(path.arcs.join()), `seed ${seed}`).toBeCloseTo(path.reducedCost, 8);
  }
}

function expectBest(result, request, seed) {
  const listed = allPaths(request).filter((path) => path.reducedCost < request.threshold);
  expect(result.status).toBe("exact");
  expect(result.reducedCosts[0] ?? 1e9, `seed ${seed}`).toBeCloseTo(
    listed[0]?.reducedCost ?? 1e9,
    8,
  );
  expectListed(result, listed, seed);
}

/** A request to fix arcs, with a threshold that some paths are below. */
function fixingRequest(seed, goal) {
  const request = { ...randomRequest(seed), goal, twoCycle: false, maxPaths: 10_000 };
  const listed = allPaths(request);
  const threshold = (listed[Math.floor(listed.length / 10)]?.reducedCost ?? 0) + 1e-6;
  const below = listed.filter((path) => path.reducedCost < threshold);
  return { request: { ...request, threshold }, below };
}

describe("the kernel, against a list of all paths", { timeout: 600_000 }, () => {
  it.each([
    ["with SIMD", inline],
    ["without SIMD", scalar],
    ["in three shards", inShards(inline, 3)],
  ])("finds the best path %s", async (_, pricer) => {
    for (const seed of seeds()) {
      const request = randomRequest(seed);
      validateNetwork(request.network);
      validateRequest(request);
      expectBest(await pricer.price(request), request, seed);
    }
  });

  it("returns only real paths when it thins arcs and labels", async () => {
    let inexact = 0;
    for (const seed of seeds()) {
      const request = { ...randomRequest(seed), arcLimit: seed % 3, bucketLimit: 1 };
      const result = await inline.price(request);
      if (result.status === "exact") expectBest(result, request, seed);
      else inexact++;
      expectListed(result, allPaths(request), seed);
    }
    expect(inexact).toBeGreaterThan(RUNS / 3);
  });

  it("reaches the best path by tightening", async () => {
    for (const seed of seeds()) {
      const request = randomRequest(seed);
      const resources = Math.min(2, request.resources);
      const pricer = createTighteningPricer(inline, { resources, neighbours: 0 });
      let result = await pricer.price(request);
      while (result.status === "heuristic") result = await pricer.price(request);
      expectBest(result, request, seed);
    }
  });

  it("keeps exactly the arcs of paths below the threshold, and all those paths", async () => {
    for (const seed of seeds()) {
      const { request, below } = fixingRequest(seed, "windows");
      const result = await inline.price(request);
      const open = (arc) => result.earliest[arc] <= result.latest[arc];
      const { network, origin } = keepArcs(request.network, open, result);
      expect(new Set(origin), `seed ${seed}`).toEqual(
        new Set(below.flatMap((path) => path.arcs)),
      );

      validateNetwork(network);
      const fixed = { ...request, network };
      const left = allPaths(fixed).filter((path) => path.reducedCost < request.threshold);
      expect(left.length, `seed ${seed}`).toBe(below.length);
      const duals = request.duals.map((dual, row) => dual + ((row * 7 + seed) % 9));
      const again = { ...fixed, goal: "paths", duals };
      expectBest(await inline.price(again), again, seed);
    }
  });

  it("enumerates every set of tasks whose cheapest path is below the threshold", async () => {
    for (const seed of seeds()) {
      const { request } = fixingRequest(seed, "enumerate");
      const result = await inline.price(request);
      const elementary = allPaths(request).filter(
        ({ tasks }) => new Set(tasks).size === tasks.length,
      );
      expect(result.enumerated).toBe(true);
      expectListed(result, elementary, seed);

      const setOf = (path) => path.tasks.toSorted().join();
      const found = new Set(pathsOf(result).map((path) => path.arcs.join()));
      for (const set of new Set(elementary.map(setOf))) {
        const paths = elementary.filter((path) => setOf(path) === set);
        const least = Math.min(...paths.map((path) => path.cost));
        const cheapest = paths.filter((path) => path.cost === least);
        if (cheapest.some((path) => path.reducedCost >= request.threshold)) continue;
        const kept = cheapest.filter((path) => found.has(path.arcs.join()));
        expect(kept.length, `seed ${seed}, tasks ${set}`).toBe(1);
      }
    }
  });
});

describe("a pricer on its own threads", { timeout: 120_000 }, () => {
  it("gives the very answers of one thread", async () => {
    for (const seed of seeds(30)) {
      const request = randomRequest(seed, 40);
      const [one, two] = [await inline.price(request), await threaded.price(request)];
      expect(two).toEqual(one);
    }
  });

  it("gives up at a limit of work or memory, and goes on afterwards", async () => {
    const request = randomRequest(1, 40);
    const small = createInlinePricer({ threads: 1, memory: 0.125 });
    expect((await small.price(request)).status).toBe("aborted");
    expect((await threaded.price({ ...request, workLimit: 1e5 })).status).toBe("aborted");
    expect((await threaded.price(request)).status).toBe("exact");
  });

  it("rejects a cancelled request", async () => {
    const controller = new AbortController();
    const result = threaded.price(randomRequest(2, 60), controller.signal);
    controller.abort(new Error("enough"));
    await expect(result).rejects.toThrow("enough");
  });
});
