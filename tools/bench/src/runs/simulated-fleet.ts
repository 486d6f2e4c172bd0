import type { Pricer, PricingRequest, PricingResult } from "@colgen/labeling";

/** Milliseconds that gRPC adds to a request, on the way and on the master's thread, as on loopback. */
const TRIP = 1;
const CODING = 0.3;

export class OutOfTime extends Error {}

interface Task {
  readonly end: number;
  deliver(): void;
}

/**
 * Stands for so many workers of one thread each. Every request is really priced, here, and
 * its time is recorded; its answer comes when a clock of its own says that the first free
 * worker would have finished. That clock also runs while the master works, so it ends at
 * the length of the critical path.
 */
export class SimulatedFleet implements Pricer {
  /** Milliseconds of pricing, on all workers together. */
  priced = 0;
  private readonly freeAt: number[];
  private readonly tasks = new Set<Task>();
  /** The simulated clock less the real one. */
  private lead = -performance.now();
  private waited = 0;
  private timer: NodeJS.Immediate | undefined;

  constructor(
    private readonly pricer: Pricer,
    readonly width: number,
    private readonly limit: number,
  ) {
    this.freeAt = new Array<number>(width).fill(0);
  }

  get now(): number {
    return performance.now() + this.lead;
  }

  /** Milliseconds in which the master was not waiting for an answer. */
  get masterTime(): number {
    return this.now - this.waited;
  }

  async price(request: PricingRequest, signal?: AbortSignal): Promise<PricingResult> {
    if (this.now > this.limit) throw new OutOfTime();
    const began = performance.now();
    // An inline pricer has done its work by the time that it returns.
    const result = this.pricer.price(request, signal);
    const length = performance.now() - began;
    this.lead += CODING - length;
    this.priced += length;

    const { freeAt } = this;
    const worker = freeAt.indexOf(Math.min(...freeAt));
    const start = Math.max(freeAt[worker], this.now + TRIP);
    freeAt[worker] = start + length;
    return new Promise((resolve, reject) => {
      const recall = () => {
        this.tasks.delete(task);
        if (freeAt[worker] === task.end)
          freeAt[worker] = Math.min(task.end, Math.max(start, this.now + TRIP));
        reject(signal?.reason);
      };
      const deliver = () => {
        signal?.removeEventListener("abort", recall);
        resolve(result);
      };
      const task = { end: start + length, deliver };
      signal?.addEventListener("abort", recall);
      this.tasks.add(task);
      this.advanceOnceIdle();
    });
  }

  close(): Promise<void> {
    clearImmediate(this.timer);
    return Promise.resolve();
  }

  /** The master may let one turn of the event loop pass, and still have work to do. */
  private advanceOnceIdle(): void {
    clearImmediate(this.timer);
    this.timer = setImmediate(() => (this.timer = setImmediate(() => this.advance())));
  }

  private advance(): void {
    if (this.tasks.size === 0) return;
    const next = Math.min(...Array.from(this.tasks, ({ end }) => end));
    const wait = Math.max(0, next - this.now);
    this.lead += wait;
    this.waited += wait;
    const due = Math.max(next, this.now);
    for (const task of this.tasks)
      if (task.end <= due && this.tasks.delete(task)) task.deliver();
    this.advanceOnceIdle();
  }
}
