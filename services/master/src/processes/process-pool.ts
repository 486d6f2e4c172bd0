import { NotStarted } from "@colgen/jobs";
import { messageOf } from "@colgen/model";
import type { RunTask, Task, TaskControls } from "../tasks/task";
import { SolverProcess, type Patience } from "./solver-process";

/** The reason to abort with when the result is still wanted. */
export const CLOSING = Symbol("closing");

const PATIENCE: Patience = {
  // The largest inputs take tens of seconds.
  reading: 240,
  // A solve keeps its limit to a second, but not on a starved machine.
  overrun: 15,
  // Cores must be free within a second of a cancellation. A closing server waits for 3 s.
  stopping: (reason) => (reason === CLOSING ? 2.5 : 0.8),
};

const IDLE_SECONDS = 60;
/** A process starts at about 100 MB, and V8 is slow to give back what it has taken since. */
const LARGEST_BYTES = 400 * 1024 * 1024;

/**
 * Keeps solver processes for reuse, because one takes longer to start than a small job to
 * solve. It starts one only when none is idle, so the callers' limits bound their number.
 */
export class ProcessPool {
  private readonly all = new Set<SolverProcess>();
  /** The latest is reused first, so that the rest can retire. */
  private idle: { worker: SolverProcess; timer: NodeJS.Timeout }[] = [];

  constructor(
    private readonly patience = PATIENCE,
    private readonly idleSeconds = IDLE_SECONDS,
  ) {}

  readonly run = (async (task: Task, request: Uint8Array[], controls: TaskControls) => {
    controls.signal.throwIfAborted();
    const worker = this.take();
    try {
      return await worker.run(task, request, controls);
    } finally {
      this.giveBack(worker);
    }
  }) as RunTask;

  async close(): Promise<void> {
    for (const { timer } of this.idle) clearTimeout(timer);
    this.idle = [];
    for (const worker of this.all) worker.kill("was stopped with its master");
    await Promise.all([...this.all].map(({ ended }) => ended));
  }

  private take(): SolverProcess {
    for (let spare; (spare = this.idle.pop());) {
      clearTimeout(spare.timer);
      if (spare.worker.isSound) return spare.worker;
    }
    const worker = this.start();
    this.all.add(worker);
    void worker.ended.then(() => this.all.delete(worker));
    return worker;
  }

  /** Node throws some failures to fork, such as ENOMEM, and reports others later. */
  private start(): SolverProcess {
    try {
      return new SolverProcess(this.patience);
    } catch (error) {
      throw new NotStarted(`the solver's process could not run: ${messageOf(error)}`);
    }
  }

  private giveBack(worker: SolverProcess): void {
    if (!worker.isSound || worker.resident > LARGEST_BYTES) return worker.kill();
    const retire = () => {
      this.idle = this.idle.filter((spare) => spare.worker !== worker);
      worker.kill();
    };
    this.idle.push({ worker, timer: setTimeout(retire, this.idleSeconds * 1000) });
  }
}
