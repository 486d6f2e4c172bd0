import type { Example, ModelName } from "@colgen/model";
import type { Figures } from "./figures";
import type { Manifest, ModelFiles, ModelKind } from "./manifest";

export interface Examples {
  readonly train: readonly Example[];
  /** From other problems. They decide when to stop, and give the manifest its figures. */
  readonly heldOut: readonly Example[];
}

export interface TrainingProgress {
  /** Trees for a forest, and epochs for the other kinds. */
  readonly unit: "epoch" | "tree";
  readonly done: number;
  /** At most: training stops once the held-out loss no longer falls. */
  readonly total: number;
  /** Mean weighted cross-entropy. A forest has none. */
  readonly loss?: number;
  readonly heldOutLoss?: number;
}

export interface TrainingOptions {
  readonly name: ModelName;
  readonly kind: ModelKind;
  readonly seed: number;
  /** For the manifest. */
  readonly command: string;
  /** The most passes over the data. A forest makes none. */
  readonly epochs?: number;
  /** Of a positive item against a negative one. By default the classes weigh the same. */
  readonly positiveWeight?: number;
  readonly onProgress?: (progress: TrainingProgress) => void;
  readonly signal?: AbortSignal;
}

export interface TrainedModel extends ModelFiles {
  readonly manifest: Manifest & { readonly figures: Figures };
}
