export { classify, type Figures, scoreModel, sumFigures } from "./figures";
export {
  type FeatureNames,
  type Manifest,
  MODEL_KINDS,
  MODEL_NAMES,
  type ModelFiles,
  type ModelKind,
} from "./manifest";
export { readManifest, saveModel, SHIPPED_MODELS } from "./model-files";
export {
  type ModelInfo,
  type ModelStore,
  openModels,
  type StoreOptions,
} from "./store/open-models";
export { saveConstantModel } from "./testing/constant-model";
export { trainModel } from "./train-model";
export type * from "./training-types";
export * from "./dataset/dataset";
export type * from "./dataset/evaluation";
export * from "./dataset/json-lines";
export * from "./dataset/load-examples";
export * from "./dataset/model-origin";
export type * from "./dataset/problem-record";
export * from "./dataset/split";
export * from "./dataset/writable-folder";
export * from "./dataset/edge-evaluation";
