import { fork, type ChildProcess } from "node:child_process";
import { constants, getPriority, setPriority } from "node:os";
import { NotStarted } from "@colgen/jobs";
import { ColgenError, distPath, timerMilliseconds } from "@colgen/model";
import type { Task, TaskControls } from "../tasks/task";
import type { Order, Report } from "./messages";

/** Each message is copied on the event loop, at about a millisecond for this much. */
const PART_BYTES = 1024 * 1024;
/** Enough of standard error to hold V8's last words, with the stack that follows them. */
const KEPT_CHARACTERS = 8192;
/** Steps of niceness below the master. At ten, Linux gives a thread about a tenth of the weight. */
const NICENESS = 10;

/** Seconds before a process is killed. */
export interface Patience {
  /** To read a request. */
  readonly reading: number;
  /** Past a solve's time limit. */
  readonly overrun: number;
  /** To answer once it is told to stop, given the signal's reason. */
  stopping(reason: unknown): number;
}

/** A child process that runs one task at a time. Whatever it does, the master goes on. */
export class SolverProcess {
  /** Resolves once it is gone, with the cause. */
  readonly ended: Promise<string>;
  /** Bytes, after its last task. */
  resident = 0;
  /** It has not crashed, been killed, or met a fault of ours. */
  isSound = true;
  private readonly child: ChildProcess;
  private hasLoaded = false;
  private killedFor: string | undefined;
  private onEnd: ((cause: string) => void) | undefined;

  constructor(private readonly patience: Patience) {
    const script = distPath("solver.process.js");
    // Detached, so that a terminal's Ctrl-C reaches only the master.
    this.child = fork(script, {
      execArgv: [],
      serialization: "advanced",
      detached: true,
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    if (this.child.pid !== undefined) lowerPriority(this.child.pid);
    let said = "";
    this.child.stderr?.on(
      "data",
      (text) => (said = (said + String(text)).slice(-KEPT_CHARACTERS)),
    );
    this.child.on("exit", () => (this.isSound = false));
    this.ended = new Promise<string>((resolve) => {
      this.child.on("error", (error) => resolve(`could not run: ${error.message}`));
      this.child.on("close", (code, signal) =>
        resolve(this.killedFor ?? describeEnd(code, signal, said)),
      );
    }).then((cause) => {
      this.isSound = false;
      this.onEnd?.(cause);
      return cause;
    });
  }

  kill(cause = "was retired"): void {
    this.isSound = false;
    this.killedFor ??= cause;
    this.child.kill("SIGKILL");
  }

  async run(task: Task, request: Uint8Array[], controls: TaskControls): Promise<unknown> {
    const { signal, onEvent } = controls;
    const { patience } = this;
    const killAfter = (seconds: number, cause: string) =>
      setTimeout(() => this.kill(cause), timerMilliseconds(seconds));
    let limit = killAfter(patience.reading, "took too long to read the request");
    let grace: NodeJS.Timeout | undefined;
    let isSent = false;
    const stop = () => {
      if (!isSent) return this.kill("was stopped before it began");
      void this.send({ kind: "stop" });
      grace = killAfter(patience.stopping(signal.reason), "did not stop when told to");
    };
    signal.addEventListener("abort", stop);
    try {
      return await new Promise((resolve, reject) => {
        this.onEnd = (cause) => {
          const message = `the solver's process ${cause}`;
          reject(
            this.hasLoaded
              ? new ColgenError("internal", message)
              : new NotStarted(message),
          );
        };
        this.child.on("message", (report: Report) => {
          if (report.kind === "loaded") return void (this.hasLoaded = true);
          if ("resident" in report) this.resident = report.resident;
          if (report.kind === "done") return resolve(report.output);
          if (report.kind === "failed") return reject(this.toError(report));
          if (report.kind === "solving") {
            clearTimeout(limit);
            limit = killAfter(
              report.timeLimit + patience.overrun,
              "overran its time limit",
            );
          }
          onEvent?.(report);
        });
        void this.sendRequest(request).then(() => {
          isSent = true;
          return this.send({ kind: "task", task });
        });
      });
    } finally {
      clearTimeout(limit);
      clearTimeout(grace);
      signal.removeEventListener("abort", stop);
      this.child.removeAllListeners("message");
      this.onEnd = undefined;
    }
  }

  private toError({ code, message, stack }: Report & { kind: "failed" }): ColgenError {
    if (code === "internal") this.isSound = false;
    return Object.assign(new ColgenError(code, message), { stack });
  }

  private async sendRequest(request: Uint8Array[]): Promise<void> {
    for (const part of request) {
      for (let start = 0; start < part.length && this.isSound; start += PART_BYTES)
        await this.send({
          kind: "part",
          bytes: part.subarray(start, start + PART_BYTES),
        });
    }
  }

  /** A failure to send means that the process is gone, which `ended` reports. */
  private send(order: Order): Promise<unknown> {
    return new Promise((resolve) =>
      this.child.connected ? this.child.send(order, resolve) : resolve(undefined),
    );
  }
}

/**
 * Solves must not keep their master from its calls and leases. Linux sets this by thread,
 * so it is done at once, for the process's later threads to inherit.
 */
function lowerPriority(pid: number): void {
  try {
    setPriority(pid, Math.min(getPriority() + NICENESS, constants.priority.PRIORITY_LOW));
  } catch {
    // The process is gone, which `ended` reports, or a sandbox forbids this.
  }
}

function describeEnd(code: number | null, signal: string | null, said: string): string {
  if (/out of memory/i.test(said)) return "ran out of memory";
  if (signal === "SIGKILL") return "was killed (SIGKILL), perhaps for lack of memory";
  const lastWords = /^\w*Error\b.*/m.exec(said)?.[0];
  const how = signal ? `crashed (${signal})` : `ended with code ${code}`;
  return lastWords ? `${how}: ${lastWords}` : how;
}
