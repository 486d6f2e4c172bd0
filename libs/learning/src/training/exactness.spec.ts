import { createRandom, type Example } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { encodeModel } from "../onnx/encode";
import type { Graph } from "../onnx/graph";
import { LoadedModel } from "../store/loaded-model";
import { randomGraph, randomItems, randomTable } from "../testing/examples";
import { referenceForest, referenceLogits } from "../testing/reference";
import { measureDegrees } from "./architectures";
import { exportForest } from "./export-forest";
import { exportNetwork } from "./export-network";
import { fitForest } from "./fit-forest";
import { fitNetwork } from "./fit-network";
import { openObjective } from "./objective";
import { prepareTask } from "./prepare-task";

const name = "transit-columns";
const WEIGHTS = [0.5, 2] as const;
const random = createRandom(1);
const train = Array.from({ length: 30 }, () => randomGraph({}, random));
const small = randomGraph({ items: 6, rows: 4 }, random);
const edgeless = randomGraph({ items: 6, rows: 4, degree: 0 }, random);
const CASES = Object.entries<Example>({
  "an isolated row": small,
  "no edges": edgeless,
  "no rows": {
    ...edgeless,
    graph: { ...edgeless.graph, rows: randomTable(0, 2, random) },
  },
  "edges only to context": {
    ...small,
    graph: { ...small.graph, edgeItem: small.graph.edgeItem.map(() => 4) },
  },
});

async function expectScores(graph: Graph, task, input, expected: number[]) {
  const manifest = { ...task, threshold: 0.5 };
  const model = await LoadedModel.load(
    { name, manifest, onnx: encodeModel(graph) },
    name,
  );
  const { scores } = await model.predict(input);
  model.release();
  expect(scores).toHaveLength(expected.length);
  expected.forEach((score, item) => expect(scores[item]).toBeCloseTo(score, 4));
}

describe.each(["gnn", "network", "logistic"] as const)("%s", (kind) => {
  const options = { name, kind, seed: 1, command: "", epochs: 2 } as const;
  const task = prepareTask({ train, heldOut: [] }, options);
  const architecture = {
    kind,
    features: task.features,
    meanDegree: measureDegrees(train),
  };
  let fitted: Promise<Float32Array>;
  const fit = () => (fitted ??= fitNetwork(architecture, task));
  const cases = kind === "gnn" ? CASES : CASES.slice(0, 1);

  it.each(cases)("exports the scores of its formulas, with %s", async (_, example) => {
    const parameters = await fit();
    const logits = referenceLogits(architecture, parameters, task.scaling, example);
    const scores = logits.map((logit) => 1 / (1 + Math.exp(-logit)));
    await expectScores(exportNetwork(architecture, parameters), task, example, scores);
  });

  it.each(cases)(
    "has the gradient of finite differences, with %s",
    async (_, example) => {
      const parameters = await fit();
      const lossAt = (at: number, shift: number) => {
        const shifted = Float64Array.from(parameters);
        shifted[at] += shift;
        const logits = referenceLogits(architecture, shifted, task.scaling, example);
        return example.labels.reduce((sum, label, item) => {
          if (label < 0) return sum;
          return (
            sum + WEIGHTS[label] * Math.log1p(Math.exp((1 - 2 * label) * logits[item]))
          );
        }, 0);
      };
      const objective = await openObjective(architecture, task.scaling, {
        differentiate: true,
      });
      const { loss, gradient } = await objective.evaluate(parameters, example, WEIGHTS);
      objective.release();

      expect(loss).toBeCloseTo(lossAt(0, 0), 4);
      const step = 1e-7;
      for (const { start, end } of objective.blocks) {
        const block = gradient.subarray(start, end).map(Math.abs);
        const steepest = start + block.indexOf(Math.max(...block));
        for (const at of [steepest, start, end - 1, Math.floor((start + end) / 2)]) {
          const slope = (lossAt(at, step) - lossAt(at, -step)) / (2 * step);
          expect(gradient[at]).toBeCloseTo(slope, 4);
        }
      }
    },
  );
});

it.each([
  ["deep trees", 1500],
  ["trees of one leaf", 40],
])("exports the scores of a forest of %s", async (_, count) => {
  const draw = (size: number) => randomItems(size, (x, y) => x * y > 0.4, random);
  const options = { name, kind: "forest", seed: 1, command: "" } as const;
  const task = prepareTask({ train: [draw(count)], heldOut: [] }, options);
  const trees = await fitForest(10, task);
  const unseen = draw(200);
  const scores = referenceForest(trees, task.scaling.items, unseen.items);
  await expectScores(exportForest(task.features, trees), task, unseen, scores);
});
