export type { Perform, Work } from "./attempt";
export { NotStarted, TooNew } from "./blameless";
export type { JobStore, Submission } from "./job-store";
export { Jobs } from "./jobs";
export type { JobSettings } from "./settings";
export type { Snapshot, StoredJob } from "./stored-job";
