import type { ModelInput } from "@colgen/model";
import { type Figures, scoreModel } from "../figures";
import {
  type Manifest,
  MANIFEST_VERSION,
  type ModelFiles,
  revisionOf,
} from "../manifest";
import { encodeModel } from "../onnx/encode";
import type { Graph } from "../onnx/graph";
import { LoadedModel } from "../store/loaded-model";
import type { Examples, TrainedModel, TrainingOptions } from "../training-types";
import { measureDegrees } from "./architectures";
import { exportForest } from "./export-forest";
import { exportNetwork } from "./export-network";
import { fitForest, TREE_DEPTHS } from "./fit-forest";
import { fitNetwork } from "./fit-network";
import { prepareTask } from "./prepare-task";
import type { Task } from "./task";

/** The weights of the classes already say what each kind of mistake costs. */
const THRESHOLD = 0.5;

export async function train(
  examples: Examples,
  options: TrainingOptions,
): Promise<TrainedModel> {
  const { name, kind, command } = options;
  const task = prepareTask(examples, options);
  const onnx = encodeModel(await fit(options, task));
  const manifest: Manifest = {
    version: MANIFEST_VERSION,
    revision: revisionOf(onnx),
    kind,
    features: task.features,
    scaling: task.scaling,
    threshold: THRESHOLD,
    command,
  };
  const figures = await scoreHeldOut({ name, manifest, onnx }, task);
  return { name, onnx, manifest: { ...manifest, figures } };
}

async function fit({ name, kind }: TrainingOptions, task: Task): Promise<Graph> {
  const { features } = task;
  if (kind === "forest") {
    const depth = name.startsWith("transit") ? TREE_DEPTHS.transit : TREE_DEPTHS.routing;
    return exportForest(features, await fitForest(depth, task));
  }
  const architecture = { kind, features, meanDegree: measureDegrees(task.train) };
  return exportNetwork(architecture, await fitNetwork(architecture, task));
}

/** Through the exported file, so that the figures are those of what is served. */
async function scoreHeldOut(files: ModelFiles, task: Task): Promise<Figures> {
  const model = await LoadedModel.load(files, `model ${files.name}`);
  try {
    const predict = (_: string, input: ModelInput) => model.predict(input, task.signal);
    return await scoreModel({ predict }, files.name, task.heldOut);
  } finally {
    model.release();
  }
}
