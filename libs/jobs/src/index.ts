export type { Perform, Work } from "./attempt";
export { NotStarted, TooNew } from "./blameless";
export { Jobs } from "./jobs";
export type { JobSettings } from "./settings";
export type { Snapshot } from "./stored-job";
