import { join } from "node:path";
import type { PathResult, RoutingProblem, Verdict } from "@colgen/model";
import { describe, expect, test } from "vitest";
import {
  colgen,
  folderWith,
  FOUR_STOPS,
  FOUR_STOPS_COST,
  ROOT,
  start,
} from "../testing/colgen";
import { oneCustomer, resultOf } from "../testing/problems";

describe("usage", () => {
  test.each([["--help"], ["--version"]])("%s is exit 0", async (flag) => {
    expect(await colgen([flag])).toMatchObject({ code: 0, stderr: "" });
  });

  test.each([
    [[], "Usage"],
    [["slove"], "Did you mean solve?"],
    [["solve"], "file"],
    [["solve", "absent.json"], "absent.json: no such file"],
    [["solve", FOUR_STOPS, "--time-limit", "soon"], "--time-limit"],
    [["solve", FOUR_STOPS, "--time-limit", "0"], "--time-limit"],
    [["solve", FOUR_STOPS, "--relaxation", "ng"], "--relaxation"],
    [["solve", FOUR_STOPS, "--without", "luck"], "--without"],
    [["solve", FOUR_STOPS, "--fleet", "1.5"], "--fleet"],
    [["solve", FOUR_STOPS, "--server", "nowhere"], "HOST:PORT"],
    [["check", "-", "-"], "standard input"],
    [["serve", "--listen", "nowhere"], "HOST:PORT"],
    [["serve", "coffee"], "master, pricing"],
  ])("%j is exit 2, with no stack", async (args, text) => {
    const { code, stdout, stderr } = await colgen(args, { cwd: folderWith() });
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toContain(text);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("a bad field is named with its file and place", async () => {
    const cwd = folderWith({ "bad.json": oneCustomer({ demand: -1 }) });
    const { code, stderr } = await colgen(["solve", "bad.json"], { cwd });
    expect(code).toBe(2);
    expect(stderr).toMatch(/bad\.json.*customers\[0\].*demand/);
  });
});

describe("check", () => {
  const check = (input: string, ...flags: string[]) =>
    colgen(["check", FOUR_STOPS, "-", ...flags], { input });

  test("a valid plan gives its cost", async () => {
    const { code, stdout } = await check("Route #1: 1 2\nRoute #2: 3 4\n", "--json");
    expect(code).toBe(0);
    const expected = { valid: true, cost: FOUR_STOPS_COST, faults: [] };
    expect(JSON.parse(stdout) as Verdict).toMatchObject(expected);
  });

  test("a broken rule is exit 3", async () => {
    const { code, stdout } = await check("Route #1: 1 2 3 4\n");
    expect(code).toBe(3);
    expect(stdout).toMatch(/^fault: .*capacity/m);
  });
});

test("generate repeats for a seed, and convert keeps its output", async () => {
  const generate = async (seed: string) =>
    (await colgen(["generate", "routing", "--customers", "9", "--seed", seed])).stdout;
  const input = await generate("3");
  expect((JSON.parse(input) as RoutingProblem).customers).toHaveLength(9);
  expect(await generate("3")).toBe(input);
  expect(await generate("4")).not.toBe(input);
  const converted = await colgen(["convert", "-"], { input });
  expect(JSON.parse(converted.stdout)).toEqual(JSON.parse(input));
});

test("generate makes a trade's day, and refuses only the flags that were given", async () => {
  const args = ["generate", "routing", "--trade", "bulk", "--customers", "9"];
  const { stdout } = await colgen([...args, "--roads", "--shared-addresses", "0.5"]);
  const day = JSON.parse(stdout) as RoutingProblem;
  expect(day.name).toBe("bulk-roads-shared-9-seed-1");
  expect(day.durations).toHaveLength(10);
  const clash = await colgen([...args, "--layout", "mixed"]);
  expect(clash.code).toBe(2);
  expect(clash.stderr).toContain("--layout cannot go with --trade");
});

test.each([[[]], [["--no-simd", "--threads", "1"]]])(
  "price %j finds the path",
  async (flags) => {
    const args = [
      "price",
      join(ROOT, "examples/path.vrp"),
      "--relaxation",
      "ng8",
      "--json",
    ];
    const { code, stdout } = await colgen([...args, ...flags]);
    const { cost, path } = JSON.parse(stdout) as PathResult;
    expect(code).toBe(0);
    expect(cost).toBeCloseTo(3 + 4 + 5 - 8 - 9);
    expect(path.toSorted()).toEqual([0, 0, 1, 2]);
  },
);

describe("npm start", () => {
  test("alone, it solves the bundled example", async () => {
    const { code, stdout } = await start("npm", ["start"], { cwd: ROOT }).finished;
    expect(code).toBe(0);
    expect(stdout).toMatch(/^status +optimal$/m);
  });

  test("it runs a command where it was typed, with only the JSON on stdout", async () => {
    const args = ["start", "--", "solve", "four-stops.json", "--json"];
    const run = await start("npm", args, { cwd: join(ROOT, "examples") }).finished;
    expect(resultOf(run).cost).toBeCloseTo(FOUR_STOPS_COST);
  });
});
