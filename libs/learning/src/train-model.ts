import type { Examples, TrainedModel, TrainingOptions } from "./training-types";

export async function trainModel(
  examples: Examples,
  options: TrainingOptions,
): Promise<TrainedModel> {
  const { train } = await import("./training/train");
  return train(examples, options);
}
