import { TooNew, type Perform } from "@colgen/jobs";
import { ColgenError } from "@colgen/model";
import type { Gauge } from "prom-client";
import type { Resources, RunTask, TaskEvent } from "./tasks/task";

export function performJobs(
  run: RunTask,
  resources: Resources,
  running: Gauge<"kind">,
): Perform {
  return async ({ request, saved, spent, traceParent, signal, log, onSnapshot }) => {
    let isRead = false;
    const onEvent = (event: TaskEvent) => {
      if (event.kind === "solving") isRead = true;
      if (event.kind === "snapshot") onSnapshot(event.best);
      if (event.kind === "warning") log.warn({}, event.message);
    };
    running.inc({ kind: "job" });
    try {
      const task = { kind: "job", resources, saved, spent, traceParent } as const;
      return await run(task, request, { signal, onEvent });
    } catch (error) {
      // The master that accepted the request could read it, so it is of another version.
      const isRefusal = error instanceof ColgenError && error.code === "invalid-input";
      throw isRefusal && !isRead ? new TooNew(error.message) : error;
    } finally {
      running.dec({ kind: "job" });
    }
  };
}
