import { ColgenError, type ModelName, type Predictor, quote } from "@colgen/model";
import { type Manifest, MODEL_NAMES } from "../manifest";
import { ModelSlot } from "./model-slot";

export interface StoreOptions {
  /** A model comes from the first that has it. One that does not exist is empty. */
  readonly folders: readonly string[];
  /** Loads every model at once, and each new revision as it appears. */
  readonly watch?: boolean;
  /** How often a watching store looks. */
  readonly pollMilliseconds?: number;
  /** Hears of each revision that is loaded or refused. */
  readonly onEvent?: (message: string) => void;
}

export interface ModelInfo extends Pick<
  Manifest,
  "revision" | "kind" | "features" | "threshold" | "figures"
> {
  readonly name: ModelName;
}

export interface ModelStore extends Predictor {
  /** The models that can be served, which it loads. Broken ones go to `onEvent`. */
  list(): Promise<ModelInfo[]>;
}

const POLL_MILLISECONDS = 1000;

export function openModels(options: StoreOptions): ModelStore {
  const { folders, onEvent = () => {}, pollMilliseconds = POLL_MILLISECONDS } = options;
  const slots = MODEL_NAMES.map((name) => new ModelSlot(name, folders, onEvent));
  let closed = false;

  const poll = () => slots.forEach((slot) => void slot.refresh());
  const timer = options.watch ? setInterval(poll, pollMilliseconds).unref() : undefined;
  if (options.watch) poll();

  const checkOpen = () => {
    if (closed) throw new ColgenError("unavailable", "the model store is closed");
  };
  const fill = async (wanted: ModelSlot[]) => {
    checkOpen();
    await Promise.all(wanted.filter(({ model }) => !model).map((slot) => slot.refresh()));
    checkOpen();
  };

  return {
    async predict(name, input, signal) {
      signal?.throwIfAborted();
      const slot = slots.find((candidate) => candidate.name === name);
      if (!slot) {
        const known = `the names are ${MODEL_NAMES.join(", ")}`;
        throw new ColgenError(
          "invalid-input",
          `there is no model ${quote(name)}; ${known}`,
        );
      }
      await fill([slot]);
      if (!slot.model) throw slot.absence;
      return slot.model.predict(input, signal);
    },
    async list() {
      await fill(slots);
      return slots.flatMap(({ name, model }) => {
        if (!model) return [];
        const { revision, kind, features, threshold, figures } = model.manifest;
        return { name, revision, kind, features, threshold, figures };
      });
    },
    async close() {
      closed = true;
      clearInterval(timer);
      await Promise.all(slots.map((slot) => slot.close()));
    },
  };
}
