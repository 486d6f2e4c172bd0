import { ColgenError, type ModelInput, type Prediction, quote } from "@colgen/model";
import { checkInput, countOf } from "../check-input";
import { refusal } from "../failure";
import type { FeatureNames, Manifest, ModelFiles } from "../manifest";
import { openSession, type Session } from "../runtime/session";
import { EDGE_ITEM, EDGE_ROW, feedsOf, ITEMS, ROWS, SCORES } from "../tensors";

/**
 * Items without a graph are scored this many at a time. The layers then stay in the cache,
 * and other solves, a cancellation or the exit wait for one slice at most.
 */
const SLICE_ITEMS = 4096;

export class LoadedModel {
  /** The predictions under way, and the owner until it lets go. */
  private holders = 1;

  private constructor(
    readonly manifest: Manifest,
    private readonly subject: string,
    private readonly session: Session,
  ) {}

  /** `subject` names the model in messages. */
  static async load(
    { manifest, onnx }: ModelFiles,
    subject: string,
  ): Promise<LoadedModel> {
    const session = await openSession(onnx).catch((cause: unknown) => {
      if (cause instanceof ColgenError) throw cause;
      throw refusal(subject, "ONNX Runtime cannot load it", cause);
    });
    const fault = signatureFault(session, manifest.features);
    if (!fault) return new LoadedModel(manifest, subject, session);
    session.release();
    throw refusal(subject, fault);
  }

  async predict(input: ModelInput, signal?: AbortSignal): Promise<Prediction> {
    const { features, threshold } = this.manifest;
    checkInput(this.subject, features, input);
    const scores = new Float32Array(countOf(input.items));
    const { names, values } = input.items;
    const graph = features.rows && input.graph;
    const step = graph ? scores.length : SLICE_ITEMS;
    this.holders++;
    try {
      for (let first = 0; first < scores.length; first += step) {
        const slice = values.subarray(
          first * names.length,
          (first + step) * names.length,
        );
        scores.set(
          await this.run({ items: { names, values: slice }, graph }, signal),
          first,
        );
      }
    } finally {
      this.release();
    }
    return { scores, threshold };
  }

  /** Predictions under way still finish. */
  release(): void {
    if (--this.holders === 0) this.session.release();
  }

  private async run(input: ModelInput, signal?: AbortSignal): Promise<Float32Array> {
    const feeds = feedsOf(input, this.manifest.scaling);
    const [scores] = await this.session.run(feeds, [SCORES], signal).catch((cause) => {
      if (signal?.aborted || cause instanceof ColgenError) throw cause;
      throw refusal(this.subject, "ONNX Runtime cannot run it", cause);
    });
    const count = countOf(input.items);
    if (scores.length === count) return scores;
    throw refusal(this.subject, `it gives ${scores.length} scores for ${count} items`);
  }
}

function signatureFault({ inputs, outputs }: Session, features: FeatureNames) {
  const offered = features.rows ? [ITEMS, ROWS, EDGE_ITEM, EDGE_ROW] : [ITEMS];
  const unknown = inputs.find((name) => !offered.includes(name));
  if (unknown !== undefined) {
    return `it has an input ${quote(unknown)}, but is given only ${offered.join(", ")}`;
  }
  return outputs.includes(SCORES) ? undefined : `it has no output named "${SCORES}"`;
}
