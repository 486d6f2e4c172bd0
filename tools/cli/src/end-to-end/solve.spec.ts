import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  CLI,
  colgen,
  DELIVERIES,
  folderWith,
  FOUR_STOPS,
  FOUR_STOPS_COST,
  start,
  startColgen,
} from "../testing/colgen";
import { hardProblem, HAS_PLAN, oneCustomer, resultOf } from "../testing/problems";

describe("results", () => {
  test("the text gives the routes, the proof and the rounding", async () => {
    const { code, stdout } = await colgen(["solve", FOUR_STOPS]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^ {2}(a > b|b > a)$/m);
    expect(stdout).toMatch(/^status +optimal\ncost +136\nbound +136\ngap +0.00%$/m);
    expect(stdout).toMatch(/^rounding +none/m);
  });

  test.each([
    [[]],
    [["--lp", "glpk"]],
    [["--threads", "1", "--seed", "7", "--memory", "512", "--gap", "0"]],
    [["--relaxation", "elementary", "--smoothing", "0.5", "--fleet", "2"]],
    [["--without", "local-search,diving", "--without", "enumeration"]],
  ])("--json --quiet %j prints the optimum and nothing else", async (flags) => {
    const run = await colgen(["solve", FOUR_STOPS, "--json", "--quiet", ...flags]);
    expect(run).toMatchObject({ code: 0, stderr: "" });
    expect(resultOf(run)).toMatchObject({ version: 1, status: "optimal" });
    expect(resultOf(run).cost).toBeCloseTo(FOUR_STOPS_COST);
  });

  test("--root gives a bound", async () => {
    const run = await colgen(["solve", FOUR_STOPS, "--json", "--root"]);
    expect(run.code).toBe(0);
    expect(resultOf(run).status).toBe("relaxed");
    expect(resultOf(run).bound).toBeCloseTo(FOUR_STOPS_COST);
  });

  test("--customers and --rounding change the problem", async () => {
    const flags = ["--customers", "5", "--rounding", "nearest", "--json"];
    const { routes, unserved, rounding } = resultOf(
      await colgen(["solve", DELIVERIES, ...flags]),
    );
    expect([...routes.flatMap(({ stops }) => stops), ...unserved]).toHaveLength(5);
    expect(rounding).toBe("nearest");
  });

  test("an infeasible problem is exit 3, with a reason", async () => {
    const input = oneCustomer({ id: "piano", demand: 11 });
    const { code, stdout } = await colgen(["solve", "-"], { input });
    expect(code).toBe(3);
    expect(stdout).toMatch(/^reason .*piano/m);
  });

  test("ids stay text, in both outputs", async () => {
    const id = "\x1b[2J\u009b\u202e";
    const input = oneCustomer({ id });
    const text = await colgen(["solve", "-"], { input });
    const json = await colgen(["solve", "-", "--json"], { input });
    expect(text.stdout).toContain("\\u001b[2J\\u009b\\u202e");
    expect(json.stdout).toContain("\\u001b[2J\\u009b\\u202e");
    expect(resultOf(json).routes[0].stops[0].id).toBe(id);
  });

  test("gRPC and glpk.js do not load unless they are used", async () => {
    const hooks = `export function resolve(name, context, next) {
      if (/^(@grpc|grpc-|glpk)/.test(name)) throw new Error("loaded " + name);
      return next(name, context);
    }`;
    const register = `import { register } from "node:module";
      register("./hooks.mjs", import.meta.url);`;
    const cwd = folderWith({ "hooks.mjs": hooks, "register.mjs": register });
    const run = (...args: string[]) =>
      start(process.execPath, ["--import", "./register.mjs", CLI, ...args], { cwd })
        .finished;
    expect(await run("solve", FOUR_STOPS, "--quiet")).toMatchObject({
      code: 0,
      stderr: "",
    });
    expect((await run("serve", "--listen", "0")).stderr).toContain("loaded @grpc");
  });
});

describe("limits", () => {
  test("the time limit counts from the start and leaves a plan", async () => {
    const args = ["solve", "-", "--json", "--time-limit", "4"];
    const run = await colgen(args, { input: hardProblem() });
    expect(run.code).toBe(0);
    expect(run.seconds).toBeLessThan(5);
    expect(resultOf(run).status).toBe("feasible");
    expect(run.stderr).not.toContain("\x1b");
  });

  test("a root that the limit cuts short is exit 4", async () => {
    const args = ["solve", "-", "--json", "--root", "--time-limit", "0.01"];
    const run = await colgen(args, { input: hardProblem() });
    expect(run.code).toBe(4);
    expect(resultOf(run).status).toBe("unknown");
  });

  test("Ctrl-C returns the best plan", async () => {
    const solving = startColgen(["solve", "-", "--json"], { input: hardProblem() });
    await solving.said(HAS_PLAN);
    solving.child.kill("SIGINT");
    const run = await solving.finished;
    expect(run.code).toBe(0);
    expect(run.seconds).toBeLessThan(30);
    expect(resultOf(run).status).toBe("feasible");
  });
});

describe("--out", () => {
  test.each(["plan.json", "plan.sol"])(
    "%s passes check and restarts a solve",
    async (out) => {
      const cwd = folderWith({ [out]: "an older plan" });
      expect((await colgen(["solve", FOUR_STOPS, "--out", out], { cwd })).code).toBe(0);
      expect(readdirSync(cwd)).toEqual([out]);
      expect((await colgen(["check", FOUR_STOPS, out], { cwd })).code).toBe(0);
      const again = await colgen(["solve", FOUR_STOPS, "--from", out, "--json"], { cwd });
      expect(resultOf(again).cost).toBeCloseTo(FOUR_STOPS_COST);
    },
  );

  test.each([
    ["plan.txt", "must end in .json, .sol, .csv or .geojson"],
    ["missing/plan.json", "its folder does not exist"],
    ["hard.json", "the problem's own file"],
  ])("%s is refused before the solve", async (out, cause) => {
    const cwd = folderWith({ "hard.json": hardProblem() });
    const run = await colgen(["solve", "hard.json", "--out", out], { cwd });
    expect(run).toMatchObject({ code: 2, stdout: "" });
    expect(run.stderr).toContain(cause);
    expect(readdirSync(cwd)).toEqual(["hard.json"]);
  });

  test("a .sol file is left alone when there is no plan", async () => {
    const cwd = folderWith({ "plan.sol": "an older plan" });
    const input = oneCustomer({ demand: 11 });
    const run = await colgen(["solve", "-", "--out", "plan.sol"], { cwd, input });
    expect(run.stderr).toContain("plan.sol was not written");
    expect(readFileSync(join(cwd, "plan.sol"), "utf8")).toBe("an older plan");
  });
});
