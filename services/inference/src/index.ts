export { createInferenceService } from "./inference-service";
