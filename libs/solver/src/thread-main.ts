import { parentPort } from "node:worker_threads";
import { ColgenError } from "@colgen/model";
import type { Assignment, Report } from "./messages";

export type Reporter = (report: Report) => void;

/** Runs a thread's job once it is assigned. An error keeps its code across threads. The parts of its starting plan are of whichever type its family has. */
export function runThread(
  job: (assignment: Assignment<never>, report: Reporter) => Promise<void> | void,
) {
  const report: Reporter = (message) => parentPort?.postMessage(message);
  const run = async (assignment: Assignment<never>) => {
    try {
      await job(assignment, report);
    } catch (error) {
      if (!(error instanceof ColgenError)) throw error;
      report({ kind: "error", code: error.code, message: error.message });
    }
  };
  // Listening on keeps the thread alive until the solve ends it.
  parentPort?.on("message", (assignment: Assignment<never>) => void run(assignment));
}
