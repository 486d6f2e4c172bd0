import { Worker } from "node:worker_threads";
import { ColgenError, distPath, messageOf } from "@colgen/model";
import { ExitGate } from "./exit-gate";
import type { Answer, Order, Results } from "./orders";

/**
 * The binding keeps its state in globals, so it may load once in a process, on one thread.
 * That thread is therefore never stopped, nor replaced if it dies.
 */
let thread: RuntimeThread | undefined;

/**
 * Rejects with a `ColgenError` if the thread is at fault, and with a plain error if the
 * model is. An aborted order still runs, but nothing waits for it.
 */
export function send<O extends Order>(order: O, signal?: AbortSignal) {
  thread ??= new RuntimeThread();
  return thread.send(order, signal) as Promise<Results[O["action"]]>;
}

class RuntimeThread {
  private readonly worker: Worker;
  private readonly unanswered: ((answer: Answer | ColgenError) => void)[] = [];
  private awaited = 0;
  private failure: ColgenError | undefined;

  constructor() {
    const gate = new ExitGate();
    const script = distPath("onnx.thread.js");
    this.worker = new Worker(script, { workerData: gate.state, execArgv: [] });
    this.worker.on("message", (answer: Answer) => this.unanswered.shift()?.(answer));
    this.worker.on("error", (error) => this.fail(error));
    this.worker.on("exit", () => this.fail("its thread ended"));
    this.worker.unref();
    process.once("exit", () => gate.shut());
  }

  async send(order: Order, signal?: AbortSignal) {
    signal?.throwIfAborted();
    if (this.failure) throw this.failure;
    this.worker.postMessage(order);
    const answer = await this.nextAnswer(signal);
    signal?.throwIfAborted();
    if (answer instanceof ColgenError) throw answer;
    if ("fault" in answer) throw new Error(answer.fault);
    return answer.result;
  }

  /** Holds the process open for as long as someone waits. */
  private async nextAnswer(signal?: AbortSignal): Promise<Answer | ColgenError> {
    let giveUp = () => {};
    if (this.awaited++ === 0) this.worker.ref();
    try {
      return await new Promise((resolve, reject) => {
        this.unanswered.push(resolve);
        giveUp = () => reject(signal?.reason);
        signal?.addEventListener("abort", giveUp);
      });
    } finally {
      signal?.removeEventListener("abort", giveUp);
      if (--this.awaited === 0) this.worker.unref();
    }
  }

  private fail(cause: unknown): void {
    const message = `ONNX Runtime is not available: ${messageOf(cause)}`;
    this.failure ??= new ColgenError("unavailable", message, { cause });
    for (const settle of this.unanswered.splice(0)) settle(this.failure);
  }
}
