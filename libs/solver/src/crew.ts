import { createRequire } from "node:module";
import { MessageChannel, Worker } from "node:worker_threads";
import type { Assignment, Job, Orders, Report } from "./messages";

/** Deep enough for the recursion of the LP solvers. */
const STACK_MB = 16;

/** The threads of one solve. They start first, and load while the problem is compiled. */
export class Crew {
  private readonly workers: Worker[];

  constructor(withSearch: boolean, onReport: (report: Report) => void) {
    const names = withSearch ? ["exact", "search"] : ["exact"];
    this.workers = names.map((name) => {
      const script = createRequire(import.meta.url).resolve(`#dist/${name}.thread.js`);
      return new Worker(script, {
        execArgv: [],
        resourceLimits: { stackSizeMb: STACK_MB },
      })
        .on("message", onReport)
        .on("error", (error) => {
          onReport({
            kind: "error",
            code: "internal",
            message: error.stack ?? error.message,
          });
        });
    });
  }

  assign({ oracle, ...shared }: Job & Omit<Orders<unknown>, "link">): void {
    const channel = this.workers.length > 1 ? new MessageChannel() : undefined;
    const signals = new Int32Array(new SharedArrayBuffer(8));
    this.workers.forEach((worker, index) => {
      const port = index === 0 ? channel?.port1 : channel?.port2;
      const own = index === 0 ? oracle : undefined;
      const assignment: Assignment = {
        ...shared,
        oracle: own,
        link: port && { port, signals },
      };
      worker.postMessage(
        assignment,
        [port, own].filter((one) => one !== undefined),
      );
    });
  }

  /** Stops the threads wherever they are, also inside an LP or a labeling run. */
  async dismiss(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
