import { parentPort } from "node:worker_threads";
import { ColgenError } from "@colgen/model";
import type { Assignment, Report } from "./messages";

export type Reporter = (report: Report) => void;

class Dismissed extends Error {}

/** Unwinds the thread's job once its solve has ended. */
export function leaveIfDismissed({ dismissed }: Pick<Assignment, "dismissed">): void {
  if (dismissed && Atomics.load(dismissed, 0) === 1) throw new Dismissed();
}

/** Runs each job that the thread is assigned. An error keeps its code across threads. The parts of its starting plan are of whichever type its family has. */
export function runThread(
  job: (assignment: Assignment<never>, report: Reporter) => Promise<void> | void,
) {
  const run = async (assignment: Assignment<never>) => {
    let isOver = false;
    // A node that was left waiting must not speak to the next solve.
    const report: Reporter = (message) => isOver || parentPort?.postMessage(message);
    try {
      await job(assignment, report);
    } catch (error) {
      if (error instanceof ColgenError)
        return report({ kind: "error", code: error.code, message: error.message });
      if (!(error instanceof Dismissed)) throw error;
    }
    isOver = true;
    assignment.link?.port.close();
    assignment.oracle?.close();
    parentPort?.postMessage("free");
  };
  parentPort?.on("message", (assignment: Assignment<never>) => void run(assignment));
}
