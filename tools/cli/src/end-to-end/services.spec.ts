import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  colgen,
  DELIVERIES,
  FOUR_STOPS,
  FOUR_STOPS_COST,
  ROOT,
  serve,
  start,
  startColgen,
} from "../testing/colgen";
import { hardProblem, HAS_PLAN, resultOf } from "../testing/problems";

/** A client that knows the contracts only through reflection. */
async function bufCurl(address: string, method: string, ...flags: string[]) {
  const buf = join(ROOT, "node_modules/@bufbuild/buf/bin/buf");
  const grpc = ["curl", "--protocol", "grpc", "--http2-prior-knowledge"];
  const args = [buf, ...grpc, ...flags, `http://${address}/${method}`];
  const { stdout, stderr } = await start(process.execPath, args).finished;
  return stdout + stderr;
}

describe("serve", () => {
  test.each([
    ["master", "colgen.v1.SolverService"],
    ["pricing", "colgen.v1.PricingService"],
    ["inference", "colgen.v1.InferenceService"],
  ])("%s has health and reflection, and stops on SIGTERM", async (name, service) => {
    const { address, child, finished } = await serve([name]);
    const listed = await bufCurl(address, "", "--list-services");
    expect(listed.trim().split("\n").sort()).toEqual([service, "grpc.health.v1.Health"]);
    const data = JSON.stringify({ service });
    const health = await bufCurl(address, "grpc.health.v1.Health/Check", "--data", data);
    expect(health).toContain('"SERVING"');
    child.kill("SIGTERM");
    expect((await finished).code).toBe(0);
  });

  test("a foreign client solves a problem's own JSON, after a bad request", async () => {
    const { address } = await serve(["master"]);
    const solve = (data: string) =>
      bufCurl(address, "colgen.v1.SolverService/Solve", "--data", data);
    expect(await solve('{"problem": {}}')).toContain("invalid_argument");
    const events = await solve(`{"problem": ${readFileSync(FOUR_STOPS, "utf8")}}`);
    expect(events).toMatch(/"result": \{[^{]*"status": "optimal",\s*"cost": 136\b/);
  });

  test("COLGEN_LISTEN is read, and a port in use is exit 2", async () => {
    const { address } = await serve(["master"]);
    const run = await colgen(["serve"], { env: { COLGEN_LISTEN: address } });
    expect(run.code).toBe(2);
    expect(run.stderr).toMatch(/^colgen: cannot listen on .*address already in use.*\n$/);
  });
});

describe("--server", () => {
  test("it gives the local answer, by flag or by variable", async () => {
    const { address } = await serve();
    const args = ["solve", FOUR_STOPS, "--json"];
    for (const run of [
      await colgen([...args, "--server", address]),
      await colgen(args, { env: { COLGEN_SERVER: address } }),
    ]) {
      expect(resultOf(run)).toMatchObject({ status: "optimal", rounding: "none" });
      expect(resultOf(run).cost).toBeCloseTo(FOUR_STOPS_COST);
    }
  });

  test("Ctrl-C returns the best plan, and frees the server", async () => {
    const { address } = await serve(["master", "--max-solves", "1"]);
    const args = ["solve", "-", "--json", "--server", address];
    const solving = startColgen(args, { input: hardProblem() });
    await solving.said(HAS_PLAN);
    solving.child.kill("SIGINT");
    const run = await solving.finished;
    expect(run.code).toBe(0);
    expect(resultOf(run).status).toBe("feasible");

    const next = async () =>
      (await colgen(["solve", FOUR_STOPS, "--server", address])).code;
    await expect.poll(next, { timeout: 15_000 }).toBe(0);
  });

  test("the library's example runs here and there, and then exits", async () => {
    const { address } = await serve(["master"]);
    for (const args of [[], [address]]) {
      const example = join(ROOT, "examples/solve.mjs");
      const run = await start(process.execPath, [example, ...args]).finished;
      expect(run.code).toBe(0);
      expect(run.stdout).toContain("optimal, cost 136, valid");
    }
  });
});

describe("--pricing", () => {
  const root = ["solve", DELIVERIES, "--json", "--root", "--relaxation", "ng8"];

  test("two workers give the local root bound, also behind a master", async () => {
    const workers = await Promise.all([serve(["pricing"]), serve(["pricing"])]);
    const pricing = workers.map(({ address }) => address).join(",");
    const master = await serve(["master"], { env: { COLGEN_PRICING: pricing } });
    const local = resultOf(await colgen(root)).bound ?? NaN;
    for (const flags of [
      ["--pricing", pricing],
      ["--server", master.address],
    ]) {
      const { bound, warnings } = resultOf(await colgen([...root, ...flags]));
      expect(bound).toBeCloseTo(local, 3);
      expect(warnings).toBeUndefined();
    }
  });

  test("a stopped master is exit 1, but a stopped worker only a warning", async () => {
    const { address, child, finished } = await serve();
    child.kill("SIGTERM");
    await finished;
    const run = await colgen([...root, "--quiet", "--server", address]);
    expect(run).toMatchObject({ code: 1, stdout: "" });
    expect(run.stderr).toContain(`${address} is unavailable`);
    expect(run.stderr).not.toMatch(/^\s+at /m);

    expect(resultOf(await colgen([...root, "--pricing", address]))).toMatchObject({
      status: "relaxed",
      warnings: [expect.stringMatching(/is unavailable.*prices locally/)],
    });
  });
});
