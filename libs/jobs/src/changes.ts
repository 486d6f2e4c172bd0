import { EventEmitter } from "node:events";

/** A notice can be missed, so a waiter looks again after this long without one. */
const LOOK_AGAIN_MILLISECONDS = 1000;

/** Wakes those who wait for a job to change. */
export class Changes {
  private readonly jobs = new EventEmitter().setMaxListeners(0);

  announce(id: string): void {
    this.jobs.emit(id);
  }

  /** Yields at once, and then whenever the job may have changed, until the signal aborts. */
  async *of(id: string, signal: AbortSignal): AsyncGenerator<void> {
    let changed: boolean;
    let resume: (() => void) | undefined;
    const wake = () => {
      changed = true;
      resume?.();
    };
    const timer = setInterval(wake, LOOK_AGAIN_MILLISECONDS);
    this.jobs.on(id, wake);
    signal.addEventListener("abort", wake);
    try {
      while (!signal.aborted) {
        changed = false;
        yield;
        if (!changed) await new Promise<void>((resolve) => (resume = resolve));
      }
    } finally {
      clearInterval(timer);
      this.jobs.off(id, wake);
      signal.removeEventListener("abort", wake);
    }
  }
}
