import { admit, check } from "./reading";
import { solveCall } from "./solve-call";
import { solveJob } from "./solve-job";
import type { RunTask, Solve, Task, TaskControls } from "./task";

/** Runs tasks on this event loop. */
export function runHere(solve: Solve): RunTask {
  return (async (task: Task, request: Uint8Array[], controls: TaskControls) => {
    switch (task.kind) {
      case "check":
        return check(request);
      case "admit":
        return admit(request);
      case "solve":
        return solveCall(task, request, controls, solve);
      case "job":
        return solveJob(task, request, controls, solve);
    }
  }) as RunTask;
}
