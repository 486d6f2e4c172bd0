import type { ModelName } from "@colgen/model";
import { type FeatureNames, MANIFEST_VERSION, revisionOf } from "../manifest";
import { saveModel } from "../model-files";
import { Graph } from "../onnx/graph";
import { ITEMS } from "../tensors";

/** Saves a real model that gives every item one score: 1 for yes, 0 for no, or NaN. */
export async function saveConstantModel(
  folder: string,
  name: ModelName,
  features: FeatureNames,
  value: number,
): Promise<void> {
  // The library's index exports this, and must not load protobuf.
  const { encodeModel } = await import("../onnx/encode");
  const graph = new Graph(features);
  graph.outputScores(graph.fill(ITEMS, 1, value));
  const onnx = encodeModel(graph);
  await saveModel(folder, {
    name,
    onnx,
    manifest: {
      version: MANIFEST_VERSION,
      revision: revisionOf(onnx),
      kind: features.rows ? "gnn" : "logistic",
      features,
      scaling: {},
      threshold: 0.5,
      command: "",
    },
  });
}
