import { afterAll, beforeAll, expect, test } from "vitest";
import type { Solved } from "../cluster/judge-job";
import { startCluster, type Cluster } from "./cluster";
import { runTrial, solveProblems, TRIALS } from "./trial";

let cluster: Cluster;
let problems: Solved[];

beforeAll(async () => {
  const starting = startCluster().then((started) => (cluster = started));
  [problems] = await Promise.all([solveProblems(), starting]);
});
afterAll(() => cluster?.close());

const run = (name: string, given = problems) =>
  runTrial(
    TRIALS.find((trial) => trial.name === name)!,
    cluster,
    given,
  );

test.each(["kill all workers", "kill inference", "freeze master", "partition database"])(
  "%s: each job ends once, at its optimum",
  async (name) => {
    expect((await run(name)).faults).toEqual([]);
  },
);

test("partition one worker: only the job whose optimum is misstated is blamed", async () => {
  const [first, second] = problems;
  const misstated = { ...second, optimum: second.optimum - 1 };
  const { faults } = await run("partition one worker", [first, misstated]);
  const blamed = new Set(faults.map((fault) => fault.split(":")[0]));
  expect(blamed.size).toBe(1);
  expect(faults).toEqual([
    expect.stringMatching(/its plan costs/),
    expect.stringMatching(/bound .* is above the best known cost/),
    expect.stringMatching(/optimal at .* is known/),
    expect.stringMatching(/bound .* was stored, above the optimum/),
  ]);
});
