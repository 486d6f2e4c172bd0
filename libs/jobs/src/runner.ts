import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@colgen/model";
import { Attempt, type AttemptContext } from "./attempt";
import type { Ending } from "./ending";

/** At shutdown: for solves to stop, and for their jobs to be handed back. */
const HAND_BACK_MILLISECONDS = 3000;
/** In a row. One may be a stray kill; this many is a fault of the master. */
const MOST_FAILED_STARTS = 3;

/** Takes jobs from the queue while this master has room, and keeps their leases. */
export class Runner {
  /** While it is set, no job is taken. */
  isPaused = false;
  private readonly running = new Map<Attempt, Promise<void>>();
  private readonly patience = new AbortController();
  private claiming: Promise<void> | undefined;
  private mayHaveWork = false;
  private draining = false;
  private failedStarts = 0;
  private restsUntil = 0;

  constructor(
    private readonly context: Omit<AttemptContext, "abandoned">,
    private readonly settings: { maxJobs: number; lease: number },
  ) {}

  /** It could start no solver, and leaves the jobs to other masters for a while. */
  get isResting(): boolean {
    return performance.now() < this.restsUntil;
  }

  /** The queue may have a job. */
  wake(): void {
    this.mayHaveWork = true;
    if (this.claiming || this.draining || this.isPaused || this.isResting) return;
    if (this.running.size >= this.settings.maxJobs) return;
    if ([...this.running.keys()].some(({ claim }) => claim.isAlone)) return;
    this.mayHaveWork = false;
    this.claiming = this.claim().finally(() => {
      this.claiming = undefined;
      if (this.mayHaveWork) this.wake();
    });
  }

  private async claim(): Promise<void> {
    const { leases, journal } = this.context;
    const claim = await leases.claim(this.running.size === 0).catch((error: unknown) => {
      journal.log.warn({ reason: messageOf(error) }, "no job could be taken");
    });
    if (!claim) return;
    this.mayHaveWork = true;
    const attempt = new Attempt(claim, {
      ...this.context,
      abandoned: this.patience.signal,
    });
    if (this.draining) attempt.stop();
    const done = attempt.run().then((ending) => {
      this.countStart(ending);
      this.running.delete(attempt);
      this.wake();
    });
    this.running.set(attempt, done);
  }

  private countStart(ending: Ending | undefined): void {
    if (ending?.kind === "stopped" || ending?.kind === "declined") return;
    this.failedStarts = ending?.kind === "unstarted" ? this.failedStarts + 1 : 0;
    if (this.failedStarts < MOST_FAILED_STARTS) return;
    const seconds = this.settings.lease;
    this.restsUntil = performance.now() + seconds * 1000;
    this.context.journal.log.error(
      { reason: ending?.reason, seconds },
      "no solver starts here; taking no jobs for a while",
    );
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
