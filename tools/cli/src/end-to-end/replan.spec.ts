import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  formatProblem,
  generateChanges,
  generateRouting,
  generateTransit,
} from "@colgen/formats";
import { expect, test } from "vitest";
import { colgen, folderWith, serve } from "../testing/colgen";
import { resultOf } from "../testing/problems";

const day = (seed) =>
  generateRouting({ customers: 24, seed, windows: "none", capacity: 70 });
const runIn = (cwd) => (line) => colgen(line.split(" "), { cwd });

test("a changed day is re-planned, here and on a master", async () => {
  const cwd = folderWith({ "old.json": formatProblem(day(1)) });
  const run = runIn(cwd);
  await run("solve old.json --out old.sol");
  const changed = await run(
    "generate changes old.json --share 0.3 --leave 0.1 --arrive 0.1",
  );
  writeFileSync(join(cwd, "new.json"), changed.stdout);
  const cold = resultOf(await run("solve new.json --json"));
  const line = "solve new.json --previous old.json --from old.sol --fix learned";
  expect((await run(line)).stdout).toMatch(
    /^edges +\d+ of the old plan's \d+ kept \(\d+%\); \d+ fixed at first$/m,
  );

  const server = await serve([]);
  for (const flags of ["", ` --server ${server.address}`]) {
    const { status, cost, warnings, replan } = resultOf(
      await run(`${line} --json${flags}`),
    );
    expect([status, warnings]).toEqual(["optimal", undefined]);
    expect(cost).toBeCloseTo(cold.cost, 5);
    expect(replan.fixedEdges).toBeGreaterThan(0);
    expect(replan.restricted.cost).toBeGreaterThanOrEqual(cost - 1e-9);
    expect(replan.keptShare).toBe(replan.keptEdges / replan.oldEdges);
  }
});

test.each([
  [
    "solve a.json --previous a.json",
    "--previous needs the earlier plan as well: give --from",
  ],
  ["solve a.json --fix learned --from a.sol", "give --previous"],
  ["solve a.json --from a.sol --previous bus.json", "bus.json is not a routing problem"],
  ["solve bus.json --fix all", "--fix applies to routing"],
  ["generate changes bus.json", "bus.json: only a routing problem"],
  ["collect arcs a.json --out data --copies 2", "--copies does not apply to arcs"],
  ["collect edges a.json --out data --history", "at least two days"],
])("%s is refused", async (line, cause) => {
  const cwd = folderWith({
    "a.json": formatProblem(day(1)),
    "a.sol": "Route #1: 1 2\n",
    "bus.json": formatProblem(generateTransit({ trips: 4, seed: 1 })),
  });
  expect(await runIn(cwd)(line)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});

test("edges go from problems, or a history, to a model that is evaluated", async () => {
  const days = [1, 2, 3].map((seed) => [
    `day-${seed}.json`,
    formatProblem(generateChanges(day(3), { seed, share: 0.8, by: 9 })),
  ]);
  const cwd = folderWith({
    "a.json": formatProblem(day(2)),
    ...Object.fromEntries(days),
  });
  const run = runIn(cwd);
  expect((await run("collect edges a.json --out data --copies 2")).stdout).toMatch(
    /examples +2/,
  );
  expect((await run("collect edges a.json --out data --copies 3")).stderr).toContain(
    "collected with --copies 2",
  );
  await run("solve day-1.json --out day-1.plan.json");
  expect(
    (await run("collect edges day-1.json day-2.json day-3.json --history --out data"))
      .stdout,
  ).toContain("2 collected");
  expect((await run("train edges data --out models --epochs 2")).code).toBe(0);

  const line =
    "evaluate edges day-1.json --copies 1 --limits 20 --models models --log runs.jsonl";
  const { classifier, strategies, cases } = JSON.parse(
    (await run(`${line} --json`)).stdout,
  );
  expect(classifier.truePositives + classifier.falseNegatives).toBeGreaterThan(0);
  expect(strategies.map(({ strategy }) => strategy)).toEqual([
    "learned",
    "none",
    "all",
    "cold",
  ]);
  for (const { gap } of strategies) expect(gap).toBeCloseTo(0, 6);
  expect(cases[0].isOptimal).toBe(true);
  const log = readFileSync(join(cwd, "runs.jsonl"), "utf8");
  expect((await run(line)).stdout).toContain("model does not pay");
  expect(readFileSync(join(cwd, "runs.jsonl"), "utf8")).toBe(log);
});
