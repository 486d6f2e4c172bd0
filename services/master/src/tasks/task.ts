import type { Snapshot } from "@colgen/jobs";
import type { Plan, Problem, Result, SolveOptions } from "@colgen/model";

export type Solve = (
  problem: Problem,
  options: SolveOptions<Plan, Result>,
) => Promise<Result>;

/** Every solve gets these, whatever its caller sends. */
export interface Resources extends Pick<
  SolveOptions,
  "pricing" | "inference" | "models" | "credentials"
> {
  /** The most that one solve may use, and what it gets unless it asks for less. */
  threads: number;
  memory: number;
}

interface Solving {
  resources: Resources;
  traceParent?: string;
}

export interface SolveTask extends Solving {
  kind: "solve";
  /** When a time limit starts to count, by `Date.now`. Default: when the solve does. */
  since?: number;
}

export interface JobTask extends Solving {
  kind: "job";
  saved?: Uint8Array;
  /** Seconds that earlier runs took. */
  spent: number;
}

/** Work that may take long. Its request goes beside it, still encoded. */
export type Task = SolveTask | JobTask | { kind: "check" } | { kind: "admit" };

/** A job's request is valid. */
export interface Admission {
  idempotencyKey: string;
  digest?: string;
  assumptions: string[];
}

/** Bytes are the encoded response. */
export interface Outputs {
  solve: Uint8Array;
  check: Uint8Array;
  admit: Admission;
  job: Snapshot;
}

export type TaskEvent =
  | { kind: "solving"; timeLimit: number }
  /** Encoded responses. Each `progress` replaces the last, and so does each `plan`. */
  | { kind: "progress" | "plan" | "remark"; response: Uint8Array }
  | { kind: "snapshot"; best: Snapshot }
  | { kind: "warning"; message: string };

export interface TaskControls {
  /** A solve ends as at its time limit. */
  readonly signal: AbortSignal;
  readonly onEvent?: (event: TaskEvent) => void;
}

export type RunTask = <T extends Task>(
  task: T,
  request: Uint8Array[],
  controls: TaskControls,
) => Promise<Outputs[T["kind"]]>;
