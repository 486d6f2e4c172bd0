export { parseAddress } from "./address";
export { connectPredictor } from "./client/remote-predictor";
export { bestSoFar, type Streamed } from "./client/best-so-far";
export { RemoteJobs } from "./client/remote-jobs";
export { watchJob } from "./client/watch-job";
export { checkRemotely, solveRemotely } from "./client/remote-solver";
export { connectFleet } from "./fleet/fleet";
export { connectPricer } from "./fleet/remote-pricer";
export { WORKER_HEADER } from "./fleet/worker-header";
export {
  InferenceServiceClient,
  InferenceServiceService,
  type InferenceServiceServer,
  type Model,
  type PredictRequest,
} from "./gen/colgen/v1/inference";
export {
  PricingServiceClient,
  PricingServiceService,
  type PriceRequest,
  type PriceResponse,
  type PricingServiceServer,
  type Round,
} from "./gen/colgen/v1/pricing";
export type { File } from "./gen/colgen/v1/problem";
export {
  SolverServiceClient,
  SolverServiceService,
  CheckRequest,
  CheckResponse,
  SolveRequest,
  SolveResponse,
  SubmitJobRequest,
  type GetJobRequest,
  type ListJobsRequest,
  type ListJobsResponse,
  type SubmitJobResponse,
  type ReadOptions,
} from "./gen/colgen/v1/solver";
export { decodeNetwork, hashNetwork } from "./mapping/network";
export {
  encodeJobSummary,
  packJobResponse,
  packResult,
  unpackResult,
} from "./mapping/job";
export { decodeModelInput, encodePrediction } from "./mapping/prediction";
export { decodeProblem } from "./mapping/problem";
export { encodeProgress, encodeResult, encodeVerdict } from "./mapping/result";
export { decodeRound, encodeRound, encodeRoundResult } from "./mapping/round";
export { decodeSettings } from "./mapping/settings";
export { refuseUnknownFields } from "./mapping/unknown-fields";
export { refuseExposure } from "./server/exposure";
export type { Renewable, ServerOptions } from "./server/options";
export type { Service } from "./server/service";
export { startServer } from "./server/start-server";
export { traceParentOf } from "./server/trace-parent";
export { reportStatus, toStatus } from "./status";
