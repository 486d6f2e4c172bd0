import { renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "@colgen/model";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { scoreModel } from "../figures";
import { revisionOf } from "../manifest";
import { modelPaths, readManifest, saveModel } from "../model-files";
import { encodeModel } from "../onnx/encode";
import { FLOAT, Graph } from "../onnx/graph";
import { saveConstantModel } from "../testing/constant-model";
import { randomGraph, randomItems } from "../testing/examples";
import { temporaryFolder } from "../testing/folders";
import { trainModel } from "../train-model";
import { openModels } from "./open-models";

const name = "transit-columns";
const random = createRandom(3);
const input = randomGraph({ items: 5, rows: 3 }, random);
const features = { items: input.items.names, rows: input.graph.rows.names };

async function folderOf(value: number) {
  const folder = temporaryFolder();
  await saveConstantModel(folder, name, features, value);
  return folder;
}

function open(folders: string[], watch = false) {
  const events: string[] = [];
  const onEvent = (message: string) => events.push(message);
  const store = openModels({ folders, watch, onEvent, pollMilliseconds: 10 });
  onTestFinished(() => store.close());
  const score = async () => (await store.predict(name, input)).scores[0];
  return { store, events, score };
}

async function replaceOnnx(folder: string, onnx: Uint8Array) {
  const manifest = { ...(await readManifest(folder, name)), revision: revisionOf(onnx) };
  await saveModel(folder, { name, manifest, onnx });
}

function replaceGraph(build: (graph: Graph) => void) {
  const graph = new Graph(features);
  build(graph);
  return (folder: string) => replaceOnnx(folder, encodeModel(graph));
}

it.each([1, 0, NaN])("serves a model that always says %d", async (value) => {
  const { store } = open([await folderOf(value)]);
  const scores = new Float32Array(5).fill(value);
  expect(await store.predict(name, input)).toEqual({ scores, threshold: 0.5 });
});

it("takes a model from the first folder that has it", async () => {
  const folders = [
    join(temporaryFolder(), "absent"),
    await folderOf(0),
    await folderOf(1),
  ];
  const { store, score } = open(folders);
  expect(await score()).toBe(0);
  const { revision } = await readManifest(folders[1], name);
  expect(await store.list()).toEqual([
    { name, revision, kind: "gnn", features, threshold: 0.5 },
  ]);
  await expect(store.predict("routing-arcs", input)).rejects.toThrow(
    "no model routing-arcs in",
  );
  await expect(store.predict("../x" as never, input)).rejects.toThrow("the names are");
});

it("serves a trained model with the figures of its manifest, to many at once", async () => {
  const draw = (count: number) => randomItems(count, (x) => x > 0.7, random);
  const examples = { train: [draw(500)], heldOut: [draw(10_000), draw(0)] };
  const model = await trainModel(examples, {
    name,
    kind: "logistic",
    seed: 1,
    command: "",
  });
  const folder = temporaryFolder();
  await saveModel(folder, model);
  const { store } = open([folder]);
  const all = await Promise.all(
    [1, 2, 3].map(() => scoreModel(store, name, examples.heldOut)),
  );
  expect(all).toEqual(new Array(3).fill((await store.list())[0].figures));
  expect(all[0].balancedAccuracy).toBeGreaterThan(0.9);
});

const items = (change) => ({ ...input, items: { ...input.items, ...change } });
const graph = (change) => ({ ...input, graph: { ...input.graph, ...change } });
it.each([
  [
    items({ names: ["feature0", "feature1", "slack"] }),
    'only the model has "feature2"; only the input has "slack"',
  ],
  [items({ names: features.items.toReversed() }), "the model's order is"],
  [items({ values: new Float32Array(4) }), "4 values do not fill items"],
  [{ items: input.items }, "needs a graph"],
  [graph({ rows: input.items }), "the row features do not match"],
  [graph({ edgeRow: new Int32Array(1) }), "10 items but 1 rows"],
  [graph({ edgeRow: new Int32Array(10).fill(3) }), "edge 0 names row 3"],
])("refuses an input that does not fit (%#)", async (given, message) => {
  const { store } = open([await folderOf(1)]);
  await expect(store.predict(name, given)).rejects.toMatchObject({
    code: "invalid-input",
    message: expect.stringMatching(`^model ${name} .*${message}`),
  });
});

it("goes on after an abort, and finishes what is under way when closed", async () => {
  const { store, score } = open([await folderOf(1)]);
  await score();
  const controller = new AbortController();
  const aborted = store.predict(name, input, controller.signal);
  controller.abort(new Error("late"));
  await expect(aborted).rejects.toThrow("late");
  const underWay = score();
  await new Promise(setImmediate);
  await store.close();
  expect(await underWay).toBe(1);
  await expect(score()).rejects.toMatchObject({ code: "unavailable" });
});

describe("watching", () => {
  it("takes up a first model, a new revision and a new threshold", async () => {
    const folder = temporaryFolder();
    const { store, score } = open([folder], true);
    expect(await store.list()).toEqual([]);
    for (const value of [0, 1]) {
      await saveConstantModel(folder, name, features, value);
      await expect.poll(score).toBe(value);
    }
    const manifest = { ...(await readManifest(folder, name)), threshold: 0.25 };
    writeFileSync(modelPaths(folder, name).manifest, JSON.stringify(manifest));
    await expect.poll(async () => (await store.list())[0].threshold).toBe(0.25);
  });

  it("follows a swapped link", async () => {
    const link = join(temporaryFolder(), "data");
    symlinkSync(await folderOf(0), link);
    const { score } = open([link], true);
    expect(await score()).toBe(0);
    symlinkSync(await folderOf(1), `${link}.new`);
    renameSync(`${link}.new`, link);
    await expect.poll(score).toBe(1);
  });

  it.each([
    ["half-written", (folder) => writeFileSync(modelPaths(folder, name).onnx, "x")],
    ["there is no model", (folder) => rmSync(folder, { recursive: true })],
    ["cannot load it", (folder) => replaceOnnx(folder, Buffer.from("no model"))],
    ["not finite", (folder) => saveConstantModel(folder, name, features, NaN)],
    ["9 scores for 3 items", replaceGraph((g) => g.outputScores("items"))],
    ['no output named "scores"', replaceGraph((g) => g.output("y", "items", "n"))],
    ['an input "x"', replaceGraph((g) => g.outputScores(g.input("x", FLOAT, ["n"])))],
    [
      "cannot run it",
      replaceGraph((g) => g.outputScores(g.apply("Gather", ["items", g.integers(7)]))),
    ],
  ])("keeps the old model and reports: %s", async (message, spoil) => {
    const folder = await folderOf(1);
    const { score, events } = open([folder], true);
    await score();
    await spoil(folder);
    await vi.waitFor(() =>
      expect(events.at(-1)).toMatch(RegExp(`${message}.*; keeping`)),
    );
    expect(await score()).toBe(1);
  });
});
