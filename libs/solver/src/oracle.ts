import { statSync } from "node:fs";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import {
  ColgenError,
  type Family,
  messageOf,
  type ModelInput,
  type Peering,
  type Prediction,
  type Predictor,
  type SolveOptions,
  type Subject,
} from "@colgen/model";

interface Question {
  readonly subject: Subject;
  readonly input: ModelInput;
}

/** A service gets this long for a call, and a little more for each number that it is sent. */
const PATIENCE = { milliseconds: 2000, perValue: 0.002 };

/** On the exact thread. Once an answer fails to come, nothing more is asked. */
export function askThrough(port: MessagePort) {
  let gone = false;
  return async (subject: Subject, input: ModelInput): Promise<Prediction | undefined> => {
    if (gone) return undefined;
    // The features of a large network take tens of megabytes, which a copy would double.
    port.postMessage({ subject, input } satisfies Question, [
      input.items.values.buffer as ArrayBuffer,
    ]);
    const prediction = await new Promise<Prediction | undefined>((resolve) =>
      port.once("message", resolve),
    );
    gone = prediction === undefined;
    return prediction;
  };
}

/** On the caller's thread, which alone may hold ONNX Runtime: answers the exact thread's questions. */
export class Oracle {
  private readonly channel = new MessageChannel();
  private readonly ended = new AbortController();
  private readonly started = performance.now();
  private predictor: Promise<Predictor> | undefined;
  private waited = 0;

  constructor(
    private readonly family: Family,
    private readonly options: Pick<SolveOptions, "models" | "inference"> & Peering,
    /** A model that does not fit is the user's to mend. Any other failure costs only time. */
    private readonly listeners: {
      onRefusal(error: ColgenError): void;
      onLoss(message: string): void;
    },
  ) {
    const { port1 } = this.channel;
    port1.on(
      "message",
      (question: Question) =>
        void this.answer(question).then((prediction) => port1.postMessage(prediction)),
    );
  }

  get port(): MessagePort {
    return this.channel.port2;
  }

  async close(): Promise<void> {
    this.ended.abort();
    this.channel.port1.close();
    await this.predictor?.then(
      (predictor) => predictor.close(),
      () => undefined,
    );
  }

  /** Undefined after a refusal or a loss, which the listeners hear of. */
  async answer({ subject, input }: Question): Promise<Prediction | undefined> {
    const { inference } = this.options;
    let late: AbortSignal | undefined;
    try {
      const predictor = await (this.predictor ??= this.open());
      const asked = performance.now();
      const allowed =
        PATIENCE.milliseconds + PATIENCE.perValue * input.items.values.length;
      if (inference) late = AbortSignal.timeout(Math.ceil(allowed));
      const signal = late
        ? AbortSignal.any([late, this.ended.signal])
        : this.ended.signal;
      const prediction = await predictor.predict(
        `${this.family}-${subject}`,
        input,
        signal,
      );
      this.waited += performance.now() - asked;
      const drags =
        this.waited > Math.max(allowed, (performance.now() - this.started) / 2);
      return inference && drags
        ? this.lose(`the inference service at ${inference} is too slow`)
        : prediction;
    } catch (error) {
      if (late?.aborted)
        return this.lose(`the inference service at ${inference} is too slow`);
      if (!(error instanceof ColgenError) || error.code !== "invalid-input")
        return this.lose(messageOf(error));
      this.listeners.onRefusal(error);
      return undefined;
    }
  }

  private lose(cause: string): undefined {
    if (!this.ended.signal.aborted)
      this.listeners.onLoss(`${cause}; the solve goes on without learned selection`);
    return undefined;
  }

  private async open(): Promise<Predictor> {
    const { inference, models } = this.options;
    if (inference)
      return (await import("@colgen/rpc")).connectPredictor(inference, this.options);
    if (models && !statSync(models, { throwIfNoEntry: false })?.isDirectory())
      throw new ColgenError(
        "invalid-input",
        `options: models: ${models} is not a folder`,
      );
    const { openModels, SHIPPED_MODELS } = await import("@colgen/learning");
    return openModels({ folders: models ? [models, SHIPPED_MODELS] : [SHIPPED_MODELS] });
  }
}
