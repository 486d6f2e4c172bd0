import { createRandom } from "@colgen/model";
import { expect, it } from "vitest";
import { MODEL_KINDS } from "./manifest";
import { randomGraph, randomItems } from "./testing/examples";
import { trainModel } from "./train-model";

const random = createRandom(2);
const graphs = (count: number) =>
  Array.from({ length: count }, () => randomGraph({}, random));
const linked = { train: graphs(150), heldOut: graphs(20) };
const few = { train: graphs(8), heldOut: graphs(2) };
const itemsBy = (rule) => ({
  train: [randomItems(3000, rule, random)],
  heldOut: [randomItems(1000, rule, random)],
});
const train = (examples, kind, more = {}) =>
  trainModel(examples, {
    name: "transit-arcs",
    kind,
    seed: 1,
    command: "c",
    epochs: 5,
    ...more,
  });
const figuresOf = async (...given: Parameters<typeof train>) =>
  (await train(...given)).manifest.figures;

it.each([
  ["logistic", (x: number, y: number) => x + y > 1.4],
  ["network", (x: number, y: number) => Math.hypot(x - 0.5, y - 0.5) < 0.25],
  ["forest", (x: number, y: number) => Math.hypot(x - 0.5, y - 0.5) < 0.25],
])("%s learns a rule", async (kind, rule) => {
  expect((await figuresOf(itemsBy(rule), kind)).balancedAccuracy).toBeGreaterThan(0.92);
});

it("learns a rule that needs the graph only with the graph", async () => {
  expect((await figuresOf(linked, "gnn")).balancedAccuracy).toBeGreaterThan(0.92);
  expect((await figuresOf(linked, "network")).balancedAccuracy).toBeLessThan(0.6);
});

it.each(MODEL_KINDS)("%s repeats with its seed", async (kind) => {
  const models = await Promise.all([1, 1, 2].map((seed) => train(few, kind, { seed })));
  expect(models[1]).toEqual(models[0]);
  expect(models[2].manifest.revision).not.toBe(models[0].manifest.revision);
});

it.each(["logistic", "forest"])(
  "%s trades precision for recall by weight",
  async (kind) => {
    const noisy = itemsBy((x: number) => random() < x / 2);
    const light = await figuresOf(noisy, kind, { positiveWeight: 1 });
    const heavy = await figuresOf(noisy, kind, { positiveWeight: 20 });
    expect(heavy.recall).toBeGreaterThan(light.recall + 0.4);
  },
);

it("stops once the held-out loss no longer falls", async () => {
  let last;
  await train(few, "network", {
    epochs: 500,
    onProgress: (progress) => (last = progress),
  });
  expect(last).toMatchObject({
    unit: "epoch",
    total: 500,
    heldOutLoss: expect.any(Number),
  });
  expect(last.done).toBeLessThan(50);
});

it.each(["gnn", "forest"])("%s stops when aborted", async (kind) => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("enough"));
  const training = train(few, kind, { onProgress, signal: controller.signal });
  await expect(training).rejects.toThrow("enough");
});

const [one] = few.train;
const changed = (change) => ({ train: [one, { ...one, ...change }], heldOut: [] });
it.each([
  [{ train: [], heldOut: [] }, {}, "there are no training examples"],
  [itemsBy(() => true), {}, "a gnn needs examples with a graph"],
  [itemsBy(() => false), { kind: "forest" }, "no training item has the label 1"],
  [changed({ labels: new Int8Array(1) }), {}, "example 2: it has 1 labels for 40 items"],
  [
    changed({ items: { ...one.items, values: one.items.values.with(1, NaN) } }),
    {},
    'a value of "feature1" is NaN',
  ],
  [few, { epochs: 0 }, "the epochs must be"],
  [few, { positiveWeight: -1 }, "the positive weight must be"],
])("refuses bad data or options (%#)", async (examples, more, message) => {
  await expect(train(examples, "gnn", more)).rejects.toThrow(message);
});
