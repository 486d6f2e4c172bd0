export { parseAddress } from "./address";
export { connectPredictor } from "./client/remote-predictor";
export { connectPricer } from "./client/remote-pricer";
export { checkRemotely, solveRemotely } from "./client/remote-solver";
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
  type CheckRequest,
  type ReadOptions,
  type SolveRequest,
  type SolveResponse,
  type SolverServiceServer,
} from "./gen/colgen/v1/solver";
export { decodeNetwork, hashNetwork } from "./mapping/network";
export { decodeModelInput, encodePrediction } from "./mapping/prediction";
export { decodeProblem } from "./mapping/problem";
export { encodeProgress, encodeResult, encodeVerdict } from "./mapping/result";
export { decodeRound, encodeRound, encodeRoundResult } from "./mapping/round";
export { decodeSettings } from "./mapping/settings";
export { refuseUnknownFields } from "./mapping/unknown-fields";
export { startServer, type RunningServer, type ServerOptions } from "./server/server";
export type { Service } from "./server/service";
export { traceParentOf } from "./server/trace-parent";
export { reportStatus, toStatus } from "./status";
