/** A notice can be missed, so the watched jobs are looked at this often. */
const LOOK_AGAIN_MILLISECONDS = 1000;

interface Waiter {
  /** The revision that it has. */
  known(): number;
  wake(): void;
}

/** Wakes those who wait for a job to change. One poll serves them all. */
export class Changes {
  private readonly waiters = new Map<string, Set<Waiter>>();
  private timer: NodeJS.Timeout | undefined;
  private isPolling = false;

  constructor(
    private readonly revisionsOf: (ids: string[]) => Promise<Map<string, number>>,
  ) {}

  announce(id: string): void {
    for (const waiter of this.waiters.get(id) ?? []) waiter.wake();
  }

  /** Yields at once, and then whenever the job may have changed, until the signal aborts. */
  async *of(id: string, signal: AbortSignal, known: () => number): AsyncGenerator<void> {
    let changed: boolean;
    let resume: (() => void) | undefined;
    const wake = () => {
      changed = true;
      resume?.();
    };
    const leave = this.join(id, { known, wake });
    signal.addEventListener("abort", wake);
    try {
      while (!signal.aborted) {
        changed = false;
        yield;
        if (!changed) await new Promise<void>((resolve) => (resume = resolve));
      }
    } finally {
      leave();
      signal.removeEventListener("abort", wake);
    }
  }

  private join(id: string, waiter: Waiter): () => void {
    if (this.waiters.size === 0)
      this.timer = setInterval(() => void this.poll(), LOOK_AGAIN_MILLISECONDS);
    const ofJob = this.waiters.get(id) ?? new Set();
    this.waiters.set(id, ofJob.add(waiter));
    return () => {
      ofJob.delete(waiter);
      if (ofJob.size === 0) this.waiters.delete(id);
      if (this.waiters.size === 0) clearInterval(this.timer);
    };
  }

  private async poll(): Promise<void> {
    if (this.isPolling) return;
    this.isPolling = true;
    const ids = [...this.waiters.keys()];
    // The heartbeat reports an outage, and a later poll makes up for this one.
    const revisions = await this.revisionsOf(ids).catch(() => undefined);
    this.isPolling = false;
    if (!revisions) return;
    for (const id of ids) {
      for (const waiter of this.waiters.get(id) ?? [])
        if (waiter.known() !== revisions.get(id)) waiter.wake();
    }
  }
}
