import type { Family, PlainSettings, Status, Subject } from "@colgen/model";
import type { Figures } from "../figures";

/** One root LP under one strategy. */
export interface TimedRun {
  /** Only `relaxed` is finished. `unknown` hit a limit, and `failed` gave no answer. */
  status: Status | "failed";
  bound: number | null;
  /** The whole solve, with features and inference. */
  seconds: number;
  masterSeconds: number;
  pricingSeconds: number;
  inferenceSeconds: number;
  iterations: number;
  reason?: string;
  warnings: string[];
}

export interface TimedProblem {
  name: string;
  /** `null` where the model does not say what it was trained on. */
  inTrainingSet: boolean | null;
  boundsAgree: boolean;
  /** By strategy. `saving` is the share of `none`'s time, where both finished. */
  runs: Record<string, TimedRun & { saving: number | null }>;
}

/** The figures are over the `pairs`: the problems that it and `none` both finished. */
export interface StrategySummary {
  strategy: string;
  finished: number;
  pairs: number;
  /** One less the geometric mean of its time over `none`'s. */
  saving: number | null;
  /** Arithmetic means. */
  seconds: number | null;
  masterSeconds: number | null;
  pricingSeconds: number | null;
  inferenceSeconds: number | null;
  iterations: number | null;
}

export interface FamilyEvaluation {
  family: Family;
  /** Over the problems that gave examples. */
  classifier: (Figures & { problems: number }) | null;
  problems: TimedProblem[];
  strategies: StrategySummary[];
  /** `null` where the runs cannot tell. */
  pays: boolean | null;
  verdict: string;
}

/** What `colgen evaluate --json` prints. */
export interface Evaluation {
  version: 1;
  subject: Subject;
  settings: PlainSettings;
  families: FamilyEvaluation[];
}
