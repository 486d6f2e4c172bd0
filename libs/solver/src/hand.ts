import { type TransferListItem, Worker } from "node:worker_threads";
import { distPath } from "@colgen/model";
import type { Assignment, Report } from "./messages";

export type Role = "exact" | "search";

/** Deep enough for the recursion of the LP solvers. */
export const STACK_MB = 16;
/** A few slices of the heuristic. A thread that takes longer is inside an LP or a labeling run. */
const STOP_MS = 30;
/** What a thread has touched stays in memory, so only one that has done little is kept, and not for long. */
const KEPT = { longestSolveMs: 3000, mostSolves: 200, idleMs: 10_000, mostThreads: 8 };

const idle = new Set<Hand>();

/**
 * One thread of a solve. Starting it and optimising its code take a third of a second,
 * which is far more than a small solve does, so it may serve the next solve too.
 */
export class Hand {
  private readonly worker: Worker;
  private onReport: ((report: Report) => void) | undefined;
  private state: "free" | "busy" | "broken" = "free";
  private onFree = () => {};
  private expiry: NodeJS.Timeout | undefined;
  private assignedAt = 0;
  private solves = 0;

  static hire(role: Role, onReport: (report: Report) => void): Hand {
    const hand = [...idle].find((one) => one.role === role) ?? new Hand(role);
    idle.delete(hand);
    clearTimeout(hand.expiry);
    hand.worker.ref();
    hand.onReport = onReport;
    hand.assignedAt = performance.now();
    return hand;
  }

  private constructor(private readonly role: Role) {
    const script = distPath(`${role}.thread.js`);
    this.worker = new Worker(script, {
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MB },
    })
      .on("message", (message: Report | "free") => {
        if (message !== "free") return this.onReport?.(message);
        this.state = "free";
        this.onFree();
      })
      .on("error", (error) => {
        this.state = "broken";
        idle.delete(this);
        this.onReport?.({
          kind: "error",
          code: "internal",
          message: error.stack ?? error.message,
        });
      });
  }

  assign(assignment: Assignment, ports: TransferListItem[]): void {
    if (this.state === "free") this.state = "busy";
    this.solves++;
    this.worker.postMessage(assignment, ports);
  }

  /** Once this resolves the thread uses no core, wherever it was. */
  async dismiss(): Promise<void> {
    this.onReport = undefined;
    const isFresh =
      performance.now() - this.assignedAt < KEPT.longestSolveMs &&
      this.solves < KEPT.mostSolves;
    if (isFresh && this.state === "busy") {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, STOP_MS);
        this.onFree = () => resolve(clearTimeout(timer));
      });
    }
    if (!isFresh || this.state !== "free" || idle.size >= KEPT.mostThreads)
      return this.end();
    idle.add(this);
    this.worker.unref();
    this.expiry = setTimeout(() => void this.end(), KEPT.idleMs).unref();
  }

  private async end(): Promise<void> {
    idle.delete(this);
    await this.worker.terminate();
  }
}
