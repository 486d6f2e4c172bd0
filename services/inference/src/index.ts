export { createInferenceService, type InferenceOptions } from "./inference-service";
