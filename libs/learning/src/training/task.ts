import type { Random } from "@colgen/model";
import type { Manifest } from "../manifest";
import type { Examples, TrainingOptions } from "../training-types";

/** What every kind of model is fitted from. The examples are checked, and not yet scaled. */
export interface Task
  extends
    Examples,
    Pick<TrainingOptions, "epochs" | "onProgress" | "signal">,
    Pick<Manifest, "features" | "scaling"> {
  readonly positiveShare: number;
  readonly random: Random;
}
