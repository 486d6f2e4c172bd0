import { setTimeout as sleep } from "node:timers/promises";
import { ColgenError, messageOf, type JobState } from "@colgen/model";
import type { Logger, Telemetry } from "@colgen/telemetry";
import { NotStarted, TooNew } from "./blameless";
import type { Ending } from "./ending";
import type { JobStore } from "./job-store";
import type { Journal } from "./journal";
import type { Claim, Leases } from "./leases";
import type { Snapshot } from "./stored-job";

const RETRY_MILLISECONDS = 250;

export interface Work {
  readonly request: Uint8Array[];
  /** What earlier runs left, and the seconds that they took. */
  readonly saved?: Uint8Array;
  readonly spent: number;
  readonly traceParent?: string;
  readonly log: Logger;
  /** Aborting must end the work at once, with the best so far if there is time. */
  readonly signal: AbortSignal;
  readonly onSnapshot: (best: Snapshot) => void;
}

/**
 * Solves a job. An error that blames the input fails it. `TooNew` and `NotStarted` hand it
 * back, and any other uses an attempt.
 */
export type Perform = (work: Work) => Promise<Snapshot>;

export interface AttemptContext {
  readonly store: JobStore;
  readonly leases: Leases;
  readonly journal: Journal;
  readonly telemetry: Telemetry;
  readonly perform: Perform;
  /** Aborts when the master can wait no longer for the database. */
  readonly abandoned: AbortSignal;
}

/** One run of a job on this master, from its claim to its last write. */
export class Attempt {
  private readonly controller = new AbortController();
  private readonly started = performance.now();
  private readonly log: Logger;
  private unsaved: Snapshot | undefined;
  private saving: Promise<void> | undefined;

  constructor(
    readonly claim: Claim,
    private readonly context: AttemptContext,
  ) {
    this.log = context.journal.log.child({ job: claim.id });
  }

  /** Seconds, with those of earlier runs. */
  get spent(): number {
    return this.claim.spent + (performance.now() - this.started) / 1000;
  }

  /** The database decides what becomes of the job: it is cancelled, requeued or not ours. */
  stop(): void {
    this.controller.abort();
  }

  /** Never rejects. Resolves with why the run gave no answer, if it gave none. */
  async run(): Promise<Ending | undefined> {
    const { id, runs, waited, traceParent } = this.claim;
    const { journal, telemetry } = this.context;
    const span = telemetry.startSpan("job attempt", traceParent ?? undefined, {
      "colgen.job.id": id,
      "colgen.job.run": runs,
    });
    journal.waitSeconds.observe(waited);
    this.log.info({ run: runs }, this.claim.hasResult ? "job resumed" : "job started");

    const outcome = await this.solve(span.traceParent ?? traceParent ?? undefined);
    const seconds = this.spent - this.claim.spent;
    journal.runSeconds.observe(seconds);
    const reason = "kind" in outcome ? outcome.reason : undefined;
    try {
      const state = await this.record(outcome);
      span.set({ "colgen.job.state": state ?? "taken away" });
      if (state) journal.moved(id, state, { seconds, reason });
      else this.log.warn({}, "job is no longer ours; this run's work is dropped");
    } catch (error) {
      this.log.error(
        { reason: messageOf(error) },
        "job is left for its lease to run out",
      );
    }
    span.end(reason === undefined ? undefined : new Error(reason));
    return "kind" in outcome ? outcome : undefined;
  }

  private async solve(traceParent: string | undefined): Promise<Snapshot | Ending> {
    const { store, perform } = this.context;
    const { id, spent } = this.claim;
    const { signal } = this.controller;
    try {
      const { result: saved } = await persist(() => store.get(id), signal);
      const request = await persist(() => store.request(id), signal);
      const onSnapshot = (best: Snapshot) => this.offer(best);
      const work = { request, saved, spent, traceParent, signal, onSnapshot };
      const best = await perform({ ...work, log: this.log });
      if (!signal.aborted) return best;
      this.offer(best);
    } catch (error) {
      if (!signal.aborted) {
        const kind = blame(error);
        if (kind === "crashed") this.log.error({ error }, "job's run met a fault");
        return { kind, reason: messageOf(error) };
      }
    }
    return { kind: "stopped" };
  }

  private async record(outcome: Snapshot | Ending): Promise<JobState | undefined> {
    const { leases, abandoned } = this.context;
    await this.saving;
    if ("kind" in outcome)
      return persist(() => leases.release(this.claim, outcome), abandoned);
    const held = await persist(() => leases.complete(this.claim, outcome), abandoned);
    return held ? "completed" : undefined;
  }

  /** One write at a time, and always of the latest. */
  private offer(best: Snapshot): void {
    this.unsaved = best;
    this.saving ??= this.saveAll();
  }

  private async saveAll(): Promise<void> {
    const { leases, abandoned } = this.context;
    try {
      for (let best; (best = this.unsaved);) {
        this.unsaved = undefined;
        const latest = best;
        const save = () => leases.save(this.claim, this.unsaved ?? latest, this.spent);
        if (!(await persist(save, abandoned))) this.stop();
      }
    } catch (error) {
      this.log.warn({ reason: messageOf(error) }, "the best plan was not saved");
    }
    this.saving = undefined;
  }
}

function blame(error: unknown): Ending["kind"] {
  if (error instanceof TooNew) return "declined";
  if (error instanceof NotStarted) return "unstarted";
  const isHopeless =
    error instanceof ColgenError &&
    ["invalid-input", "too-large", "conflict"].includes(error.code);
  return isHopeless ? "failed" : "crashed";
}

/** Tries until the database is back, or the signal aborts. */
async function persist<Result>(action: () => Promise<Result>, signal: AbortSignal) {
  for (;;) {
    try {
      return await action();
    } catch (error) {
      const mayPass = error instanceof ColgenError && error.code === "unavailable";
      if (!mayPass || signal.aborted) throw error;
    }
    await sleep(RETRY_MILLISECONDS);
  }
}
