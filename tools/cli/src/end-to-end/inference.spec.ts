import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { saveConstantModel } from "@colgen/learning";
import { readProblem, solve } from "@colgen/sdk";
import { collect } from "@colgen/solver";
import { beforeAll, describe, expect, test } from "vitest";
import { colgen, DELIVERIES, folderWith, FOUR_STOPS, serve } from "../testing/colgen";
import { resultOf } from "../testing/problems";

describe("a model of arcs", () => {
  const root = ["solve", DELIVERIES, "--root", "--relaxation", "ng8", "--quiet"];
  const learned = [...root, "--arc-selection", "ml"];
  let items: readonly string[];
  let bound: number;

  beforeAll(async () => {
    const problem = await readProblem(DELIVERIES);
    items = (await collect(problem, "arcs")).examples[0].items.names;
    bound = (await solve(problem, { root: true, relaxation: "ng8" })).bound ?? NaN;
  });

  test("is served, replaced and kept, and a solve outlives the service", async () => {
    const folder = folderWith();
    await saveConstantModel(folder, "routing-arcs", { items: ["colour"] }, 1);
    const service = await serve(["inference"], { env: { COLGEN_MODELS: folder } });
    const remote = [...learned, "--inference", service.address];
    const refused = await colgen(remote);
    expect(refused.code).toBe(2);
    expect(refused.stderr).toMatch(/routing-arcs.*"colour"/);

    await saveConstantModel(folder, "routing-arcs", { items }, 1);
    await service.said(/^loaded routing-arcs[^]*^loaded routing-arcs/m);
    writeFileSync(join(folder, "routing-arcs.json"), "{");
    await service.said(/routing-arcs\.json.*keeping routing-arcs/);

    const master = await serve(["master", "--inference", service.address]);
    for (const args of [remote, [...learned, "--server", master.address]]) {
      const result = resultOf(await colgen([...args, "--json"]));
      expect(result.bound).toBeCloseTo(bound, 4);
      expect(result.stats.inferenceSeconds).toBeGreaterThan(0);
      expect(result.warnings).toBeUndefined();
    }

    service.child.kill("SIGTERM");
    expect((await service.finished).code).toBe(0);
    const alone = resultOf(await colgen([...remote, "--json"]));
    expect(alone.bound).toBeCloseTo(bound, 4);
    expect(alone.warnings).toEqual([
      expect.stringContaining(`${service.address} is unavailable`),
    ]);
  });

  test("is read from --models, which overrides the variables, and shows its time", async () => {
    const folder = folderWith();
    await saveConstantModel(folder, "routing-arcs", { items }, 0);
    const env = { COLGEN_SERVER: "not an address", COLGEN_INFERENCE: "not an address" };
    const run = await colgen([...learned, "--models", folder], { env });
    expect(run).toMatchObject({ code: 0, stderr: "" });
    expect(run.stdout).toMatch(/^inference \d+\.\d+ s$/m);
  });
});

describe("bad flags are exit 2", () => {
  const solving = ["solve", FOUR_STOPS];

  test.each([
    [
      [...solving, "--server", "a", "--models", "b"],
      "give --models to `colgen serve master`",
    ],
    [
      [...solving, "--server", "a", "--inference", "b"],
      "give --inference to `colgen serve master`",
    ],
    [
      ["serve", "master", "--inference", "a", "--models", "b"],
      "give --models to `colgen serve inference`",
    ],
    [[...solving, "--models", FOUR_STOPS], "is not a folder"],
    [
      [...solving, "--arc-selection", "ml", "--inference", "nowhere"],
      "is not an address",
    ],
    [[...solving, "--column-selection", "best"], "gnn"],
  ])("%#: $1", async (args, text) => {
    const run = await colgen(args);
    expect(run).toMatchObject({ code: 2, stdout: "" });
    expect(run.stderr).toContain(text);
  });
});
