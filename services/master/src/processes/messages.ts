import type { ErrorCode } from "@colgen/model";
import type { Task, TaskEvent } from "../tasks/task";

/** To a solver process: the parts of a request, then its task, and perhaps `stop`. */
export type Order =
  { kind: "part"; bytes: Uint8Array } | { kind: "task"; task: Task } | { kind: "stop" };

/** From one: `loaded` once. For each task, events, then `done` or `failed` with its resident bytes. */
export type Report =
  | { kind: "loaded" }
  | TaskEvent
  | { kind: "done"; output: unknown; resident: number }
  | {
      kind: "failed";
      code: ErrorCode;
      message: string;
      stack?: string;
      resident: number;
    };
