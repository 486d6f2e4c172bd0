import type { Perform } from "@colgen/jobs";
import type { Gauge } from "prom-client";
import type { Resources, RunTask, TaskEvent } from "./tasks/task";

export function performJobs(
  run: RunTask,
  resources: Resources,
  running: Gauge<"kind">,
): Perform {
  return async ({ request, saved, spent, traceParent, signal, log, onSnapshot }) => {
    const onEvent = (event: TaskEvent) => {
      if (event.kind === "snapshot") onSnapshot(event.best);
      if (event.kind === "warning") log.warn({}, event.message);
    };
    running.inc({ kind: "job" });
    try {
      const task = { kind: "job", resources, saved, spent, traceParent } as const;
      return await run(task, request, { signal, onEvent });
    } finally {
      running.dec({ kind: "job" });
    }
  };
}
