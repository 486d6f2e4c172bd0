import {
  ColgenError,
  type ModelInput,
  type ModelName,
  type Peering,
  type Prediction,
  type Predictor,
} from "@colgen/model";
import { parseAddress, toTarget } from "../address";
import {
  InferenceServiceClient,
  type PredictRequest,
  type PredictResponse,
} from "../gen/colgen/v1/inference";
import { decodePrediction, encodePredictRequest } from "../mapping/prediction";
import { fromStatus, unreachable } from "../status";
import { isConnected, metadataOf, openClient, watchConnection } from "./channel";

/** Half of the service's limit on a message. */
const SLICE_BYTES = 64 * 1024 * 1024;

/**
 * A predictor that is served by the inference service at `HOST:PORT`. It connects at the
 * first call. A call whose connection breaks is sent once more, on a new one.
 */
export function connectPredictor(address: string, peering: Peering = {}): Predictor {
  return new RemotePredictor(toTarget(parseAddress(address)), address, peering);
}

class RemotePredictor implements Predictor {
  private readonly peer: string;
  /** Rejects each call that is running. */
  private readonly running = new Set<(error: ColgenError) => void>();
  private client: InferenceServiceClient | undefined;
  private closed = false;

  constructor(
    private readonly target: string,
    address: string,
    private readonly peering: Peering,
  ) {
    this.peer = `the inference service at ${address}`;
  }

  async predict(
    model: ModelName,
    input: ModelInput,
    signal?: AbortSignal,
  ): Promise<Prediction> {
    const { names, values } = input.items;
    if (input.graph || values.byteLength <= SLICE_BYTES)
      return this.predictWhole(model, input, signal);

    // Without a graph, each item's score is its own.
    const count = Math.floor(values.length / names.length);
    const step = Math.floor(SLICE_BYTES / values.BYTES_PER_ELEMENT / names.length);
    const whole = { scores: new Float32Array(count), threshold: 0 };
    for (let first = 0; first < count; first += step) {
      const slice = values.subarray(first * names.length, (first + step) * names.length);
      const part = await this.predictWhole(
        model,
        { items: { names, values: slice } },
        signal,
      );
      whole.scores.set(part.scores, first);
      whole.threshold = part.threshold;
    }
    return whole;
  }

  private async predictWhole(
    model: ModelName,
    input: ModelInput,
    signal?: AbortSignal,
  ): Promise<Prediction> {
    const request = encodePredictRequest(model, input);
    const wasConnected = this.client !== undefined && isConnected(this.client);
    const response = await this.send(request, signal).catch((error: unknown) => {
      const broke = error instanceof ColgenError && error.code === "unavailable";
      if (broke && wasConnected) return this.send(request, signal);
      throw error;
    });
    const { names, values } = input.items;
    if (response.scores.length * names.length !== values.byteLength) {
      throw new ColgenError("internal", `${this.peer} did not give each item one score`);
    }
    return decodePrediction(response);
  }

  close(): Promise<void> {
    this.closed = true;
    this.disconnect(closedError());
    return Promise.resolve();
  }

  private async send(request: PredictRequest, signal?: AbortSignal) {
    signal?.throwIfAborted();
    if (this.closed) throw closedError();
    this.client ??= openClient(InferenceServiceClient, this.target, this.peering);
    const { client, peer, running } = this;
    const lose = (error: ColgenError) => client === this.client && this.disconnect(error);
    let cleanUp = () => {};
    try {
      return await new Promise<PredictResponse>((resolve, reject) => {
        const call = client.predict(
          request,
          metadataOf(this.peering),
          (status, response) => {
            if (!status) return resolve(response);
            // A call that was given up says nothing of the connection.
            if (!running.has(reject)) return;
            const error = fromStatus(status, peer);
            if (error.code === "unavailable") lose(error);
            else reject(error);
          },
        );
        const endWatch = watchConnection(client, (why) => lose(unreachable(peer, why)));
        const abort = () => reject(signal?.reason);
        signal?.addEventListener("abort", abort);
        running.add(reject);
        cleanUp = () => {
          running.delete(reject);
          signal?.removeEventListener("abort", abort);
          endWatch();
          call.cancel();
        };
      });
    } finally {
      cleanUp();
    }
  }

  /** A channel that has failed would back off, and refuse calls after the service is back. */
  private disconnect(error: ColgenError): void {
    for (const reject of this.running) reject(error);
    this.client?.close();
    this.client = undefined;
  }
}

function closedError(): ColgenError {
  return new ColgenError("internal", "the predictor is closed");
}
