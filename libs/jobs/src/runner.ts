import { setTimeout as sleep } from "node:timers/promises";
import { Attempt, messageOf, type AttemptContext } from "./attempt";

/** At shutdown: for solves to stop, and for their jobs to be handed back. */
const HAND_BACK_MILLISECONDS = 3000;

/** Takes jobs from the queue while this master has room, and keeps their leases. */
export class Runner {
  /** While it is set, no job is taken. */
  isPaused = false;
  private readonly running = new Map<Attempt, Promise<void>>();
  private readonly patience = new AbortController();
  private claiming: Promise<void> | undefined;
  private mayHaveWork = false;
  private draining = false;

  constructor(
    private readonly context: Omit<AttemptContext, "abandoned">,
    private readonly maxJobs: number,
  ) {}

  /** The queue may have a job. */
  wake(): void {
    this.mayHaveWork = true;
    if (this.claiming || this.draining || this.isPaused) return;
    if (this.running.size >= this.maxJobs) return;
    this.mayHaveWork = false;
    this.claiming = this.claim().finally(() => {
      this.claiming = undefined;
      if (this.mayHaveWork) this.wake();
    });
  }

  private async claim(): Promise<void> {
    const { leases, journal } = this.context;
    const claim = await leases.claim().catch((error: unknown) => {
      journal.log.warn({ reason: messageOf(error) }, "no job could be taken");
    });
    if (!claim) return;
    this.mayHaveWork = true;
    const attempt = new Attempt(claim, {
      ...this.context,
      abandoned: this.patience.signal,
    });
    if (this.draining) attempt.stop();
    const done = attempt.run().finally(() => {
      this.running.delete(attempt);
      this.wake();
    });
    this.running.set(attempt, done);
  }

  stop(id: string): void {
    for (const attempt of this.running.keys())
      if (attempt.claim.id === id) attempt.stop();
  }

  /** Renews the leases, and stops the runs that are cancelled or no longer ours. */
  async heartbeat(): Promise<void> {
    const attempts = [...this.running.keys()];
    if (attempts.length === 0) return;
    const held = await this.context.leases.renew(
      attempts.map(({ claim: { id, fence }, spent }) => ({ id, fence, spent })),
    );
    for (const attempt of attempts) {
      const { id, fence } = attempt.claim;
      const lease = held.find((other) => other.id === id && other.fence === fence);
      if (!lease || lease.cancelling) attempt.stop();
    }
  }

  /** Takes no more jobs, and resolves when those that run have ended. */
  async drain(): Promise<void> {
    this.draining = true;
    await this.claiming;
    await Promise.all(this.running.values());
  }

  /** Hands running jobs back, with their best plans. */
  async close(): Promise<void> {
    for (const attempt of this.running.keys()) attempt.stop();
    await Promise.race([
      this.drain(),
      sleep(HAND_BACK_MILLISECONDS, null, { ref: false }),
    ]);
    this.patience.abort();
  }
}
