import type { ModelInfo, ModelStore } from "@colgen/learning";
import { ColgenError, type ModelInput, type ModelName } from "@colgen/model";
import {
  decodeModelInput,
  encodePrediction,
  InferenceServiceClient,
  InferenceServiceService,
  refuseUnknownFields,
  reportStatus,
  type InferenceServiceServer,
  type Model,
  type PredictRequest,
  type Service,
} from "@colgen/rpc";
import { silentTelemetry, type Telemetry } from "@colgen/telemetry";
import { createMetrics } from "./metrics";
import { validateInput } from "./validate-input";

/** Far more than solves overlap; it bounds the input that waits for the runtime's thread. */
const MOST_RUNNING = 256;

/** In megabytes. The largest graph fits, with 28 features for each item and each row. */
const MAX_MESSAGE = 128;

/** Eight of the largest requests, which is seconds of work for the runtime's thread. */
const MOST_WAITING_BYTES = 8 * MAX_MESSAGE * 1024 * 1024;

export interface InferenceOptions {
  /** The service closes it. */
  store: ModelStore;
  /** Told of our own faults, which the client cannot mend. */
  onFault?: (error: unknown) => void;
  telemetry?: Telemetry;
}

export function createInferenceService(options: InferenceOptions): Service {
  const { store, onFault, telemetry = silentTelemetry() } = options;
  const metrics = createMetrics(telemetry.registry);
  let running = 0;
  let waitingBytes = 0;

  async function predict(request: PredictRequest, signal: AbortSignal) {
    if (running >= MOST_RUNNING || waitingBytes >= MOST_WAITING_BYTES) {
      const cause = `it is busy with ${running} predictions; try again later`;
      throw new ColgenError("too-large", cause);
    }
    refuseUnknownFields(request);
    const input = decodeModelInput(request);
    validateInput(input);
    // It is still any string here: the store validates it.
    const name = request.model as ModelName;
    const bytes = bytesOf(input);
    const stopTimer = metrics.seconds.startTimer();
    metrics.running.set(++running);
    waitingBytes += bytes;
    try {
      const prediction = await store.predict(name, input, signal);
      stopTimer({ model: name });
      metrics.items.inc({ model: name }, prediction.scores.length);
      return encodePrediction(prediction);
    } finally {
      metrics.running.set(--running);
      waitingBytes -= bytes;
    }
  }

  async function listModels(request: object) {
    refuseUnknownFields(request);
    return { models: (await store.list()).map(encodeModel) };
  }

  const implementation: InferenceServiceServer = {
    predict(call, respond) {
      const controller = new AbortController();
      call.on("cancelled", () => controller.abort());
      predict(call.request, controller.signal).then(
        (response) => respond(null, response),
        (error: unknown) => call.cancelled || respond(reportStatus(error, onFault)),
      );
    },
    listModels({ request }, respond) {
      listModels(request).then(
        (response) => respond(null, response),
        (error: unknown) => respond(reportStatus(error, onFault)),
      );
    },
  };

  return {
    name: InferenceServiceClient.serviceName,
    definition: InferenceServiceService,
    implementation,
    maxMessage: MAX_MESSAGE,
    close: () => store.close(),
  };
}

function bytesOf({ items, graph }: ModelInput): number {
  const arrays = [items.values, graph?.rows.values, graph?.edgeItem, graph?.edgeRow];
  return arrays.reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
}

function encodeModel({ name, revision, kind, features, threshold }: ModelInfo): Model {
  const { items, rows = [] } = features;
  return {
    name,
    revision,
    kind,
    features: [...items],
    rowFeatures: [...rows],
    threshold,
  };
}
