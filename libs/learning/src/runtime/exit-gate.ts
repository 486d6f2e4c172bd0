const OPEN = 0;
const BUSY = 1;
const SHUT = 2;

/** Only a thread that died inside the gate, or a model that hangs, stays this long. */
const LONGEST_WAIT_MILLISECONDS = 10_000;

/**
 * Node stops its worker threads at exit. If one is inside ONNX Runtime just then, the
 * binding throws a C++ exception that aborts the process. So the thread works only inside
 * this gate, and the exit waits until it can shut it.
 */
export class ExitGate {
  constructor(readonly state = new Int32Array(new SharedArrayBuffer(4))) {}

  /** Skips the work once the gate is shut. */
  async pass(work: () => Promise<void> | void): Promise<void> {
    if (Atomics.compareExchange(this.state, 0, OPEN, BUSY) !== OPEN) return;
    try {
      await work();
    } finally {
      Atomics.sub(this.state, 0, BUSY);
      Atomics.notify(this.state, 0);
    }
  }

  shut(): void {
    Atomics.or(this.state, 0, SHUT);
    Atomics.wait(this.state, 0, SHUT | BUSY, LONGEST_WAIT_MILLISECONDS);
  }
}
