import type { ModelInfo, ModelStore } from "@colgen/learning";
import { ColgenError, type ModelName } from "@colgen/model";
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
import { validateInput } from "./validate-input";

/** Far more than solves overlap; it bounds the input that waits for the runtime's thread. */
const MOST_RUNNING = 256;

export interface InferenceOptions {
  /** The service closes it. */
  store: ModelStore;
  /** Told of our own faults, which the client cannot mend. */
  onFault?: (error: unknown) => void;
}

export function createInferenceService({ store, onFault }: InferenceOptions): Service {
  let running = 0;

  async function predict(request: PredictRequest, signal: AbortSignal) {
    if (running >= MOST_RUNNING) {
      const cause = `it is busy with ${running} predictions; try again later`;
      throw new ColgenError("too-large", cause);
    }
    refuseUnknownFields(request);
    const input = decodeModelInput(request);
    validateInput(input);
    // It is still any string here: the store validates it.
    const name = request.model as ModelName;
    running++;
    try {
      return encodePrediction(await store.predict(name, input, signal));
    } finally {
      running--;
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
    close: () => store.close(),
  };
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
