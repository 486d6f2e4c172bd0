import { describe, expect, test } from "vitest";
import { createChecker } from "./check-paths";
import { createNetwork } from "./create-network";
import { SINK, SOURCE } from "./path-problem";
import { solvePaths } from "./solve-paths";

/** A van takes both parcels for 10 + 1 + 2, and each of the three crates costs 4 more. */
function parcels(options = {}) {
  const van = createNetwork("van", {
    ...{ resources: { load: 0.3 }, fixedCost: 10, maxPaths: 2 },
    ...options,
  })
    .addNode("a", { task: "a" })
    .addNode("b", { task: "b" })
    .addArc(SOURCE, "a", { cost: 1, use: { load: 0.1 } })
    .addArc("a", "b", { cost: 2, use: { load: 0.2 } })
    .addArc("b", SINK);
  const rows = [
    { id: "a", min: 1, max: 1 },
    { id: "b", min: 1, max: 1 },
    { id: "crates", min: 3 },
  ];
  const variables = [{ id: "post", max: 5, cost: 4, adds: { crates: 1 } }];
  return { rows, networks: [van], variables };
}

describe("solvePaths", () => {
  test("returns paths, variables and a bound, and tells of its progress", async () => {
    const told = [];
    const result = await solvePaths(parcels(), { onProgress: (one) => told.push(one) });
    expect(result).toMatchObject({
      ...{ status: "optimal", cost: 25, bound: 25, gap: 0, variables: { post: 3 } },
      paths: [{ network: "van", nodes: ["a", "b"], count: 1, cost: 13 }],
    });
    expect(told.at(-1)).toMatchObject({ cost: 25, bound: 25 });
  });

  test("proves that there is no solution", async () => {
    const result = await solvePaths(parcels({ resources: { load: 0.2 } }));
    expect(result).toMatchObject({ status: "infeasible", cost: null, bound: null });
  });

  test.each([
    [{ signal: AbortSignal.abort() }, /was stopped/],
    [{ timeLimit: 1e-6 }, /time limit/],
  ])("ends early with %o", async (options, reason) => {
    const result = await solvePaths(parcels(), options);
    expect(result).toMatchObject({ status: "unknown", paths: [] });
    expect(result.reason).toMatch(reason);
  });

  test.each([
    ["parallel", (van) => van.addArc("a", "b")],
    ['unknown node "sinc"; did you mean "sink"', (van) => van.addArc("a", "sinc")],
    ["must not loop", (van) => van.addArc("a", "a")],
    ["duplicate id", (van) => van.addNode("a")],
    ["has it already", (van) => van.addNode(SINK)],
    ['"max" of at most 1', (van) => van.addNode("c", { task: "crates" })],
    ['only by "task"', (van) => van.addNode("c", { adds: { a: 1 } })],
    ['unknown row "crate"', (van) => van.addNode("c", { adds: { crate: 1 } })],
    ['unknown resource "lod"', (van) => van.addArc("b", "a", { use: { lod: 1 } })],
    ["lower the first", (van) => van.addArc("b", "a", { use: { load: -1 } })],
    ["must not be negative", (van) => van.addArc("b", "a", { cost: -1 })],
    ["finite", (van) => van.addArc("b", "a", { cost: NaN })],
    ["starts above", (van) => van.addNode("c", { windows: { load: [1, 2] } })],
    [
      'cycle through "a", "c"',
      (van) => van.addNode("c").addArc("a", "c").addArc("c", "a"),
    ],
    ['needs "maxPaths"', (van) => delete van.addArc(SOURCE, SINK).maxPaths],
    ['needs "min" or "max"', (_, { rows }) => rows.push({ id: "c" })],
    ["must not take from", (_, { variables }) => (variables[0].adds = { a: -1 })],
  ])("refuses a problem: %s", async (cause, spoil) => {
    const problem = parcels();
    spoil(problem.networks[0], problem);
    await expect(solvePaths(problem)).rejects.toMatchObject({
      code: "invalid-input",
      message: expect.stringContaining(cause),
    });
  });

  test("refuses a misspelt or bad option", async () => {
    await expect(solvePaths(parcels(), { timelimit: 1 })).rejects.toThrow('"timeLimit"?');
    await expect(solvePaths(parcels(), { gap: 2 })).rejects.toThrow("options: gap");
  });
});

test.each([
  ["no arc leads", {}, ["b"], 1, 3],
  ['"load" comes to', { resources: { load: 0.29 } }, ["a", "b"], 1, 3],
  ['the row "a" comes to 2', {}, ["a", "b"], 2, 3],
  ['the row "crates" comes to 2', {}, ["a", "b"], 1, 2],
  ["more than 2 paths", {}, ["a", "b"], 3, 3],
  ['"post" is 6', {}, ["a", "b"], 1, 6],
])("the checker finds that %s", (fault, options, nodes, count, post) => {
  const solution = { paths: [{ network: "van", nodes, count }], variables: [post] };
  expect(createChecker(parcels(options))(solution)).toContain(fault);
});
