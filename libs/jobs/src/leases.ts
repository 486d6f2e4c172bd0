import type { JobState } from "@colgen/model";
import type { Database, Session } from "./database/database";
import { decide, type Ending, type Tries } from "./ending";
import type { Queue } from "./queue";
import type { Snapshot } from "./stored-job";

/** One lost master is ordinary. After two, the job or its neighbour may be the cause. */
const LOSSES_TO_RUN_ALONE = 2;
const LONGEST_REASON = 1000;

/** The right to write to a running job. It ends when the job's `fence` moves on. */
export interface Lease {
  readonly id: string;
  readonly fence: number;
}

export interface Claim extends Lease {
  readonly format: number;
  readonly runs: number;
  readonly traceParent: string | null;
  /** Seconds: of earlier runs, and in the queue. */
  readonly spent: number;
  readonly waited: number;
  readonly hasResult: boolean;
  /** No other job may run on its master. */
  readonly isAlone: boolean;
}

/** Rolls a claim back, which leaves the job at its place in the queue. */
class NeedsIdleMaster extends Error {}

const HELD = "id = $1 AND fence = $2 AND state = 'running'";

/** What masters do with jobs. All times are the database's. */
export class Leases {
  constructor(
    private readonly database: Database,
    private readonly queue: Queue,
    private readonly limits: { lease: number; attempts: number },
  ) {}

  /** A busy master does not pass a job that must run alone, or that job could wait for ever. */
  claim(isIdle = true): Promise<Claim | undefined> {
    return this.takeFirst(isIdle).catch((error: unknown) => {
      if (error instanceof NeedsIdleMaster) return undefined;
      throw error;
    });
  }

  private takeFirst(isIdle: boolean): Promise<Claim | undefined> {
    return this.database.transaction(async (session) => {
      for (let id; (id = await this.queue.take(session));) {
        // Without a plan there is nothing to resume from, so the clock starts again.
        const [claim] = await session.query<Claim>(
          `UPDATE colgen.job SET state = 'running', fence = fence + 1, runs = runs + 1,
             attempts = attempts + 1, started_at = coalesce(started_at, now()),
             lease_until = clock_timestamp() + make_interval(secs => $2),
             spent_seconds = CASE WHEN cost IS NULL THEN 0 ELSE spent_seconds END
           WHERE id = $1 AND state = 'queued'
           RETURNING id, fence, format, runs, trace_parent AS "traceParent",
             spent_seconds AS spent, result IS NOT NULL AS "hasResult",
             losses >= $3 AS "isAlone",
             greatest(0, date_part('epoch', now() - queued_at)) AS waited`,
          [id, this.limits.lease, LOSSES_TO_RUN_ALONE],
        );
        if (claim?.isAlone && !isIdle) throw new NeedsIdleMaster();
        if (claim) return claim;
      }
      return undefined;
    });
  }

  /** Returns the leases that still hold. One that ran out holds until it is taken away. */
  renew(held: (Lease & { spent: number })[]) {
    return this.database.reserved.query<Lease & { cancelling: boolean }>(
      `UPDATE colgen.job SET spent_seconds = held.spent,
         lease_until = clock_timestamp() + make_interval(secs => $2)
       FROM json_to_recordset($1::text::json) AS held (id uuid, fence integer, spent float8)
       WHERE job.id = held.id AND job.fence = held.fence AND state = 'running'
       RETURNING job.id, job.fence, cancelling`,
      [JSON.stringify(held), this.limits.lease],
    );
  }

  /** Returns whether the lease held. */
  async save(lease: Lease, best: Snapshot, spent: number): Promise<boolean> {
    const rows = await this.database.query(
      `UPDATE colgen.job SET result = $3, cost = $4, bound = $5, spent_seconds = $6
       WHERE ${HELD} RETURNING 1`,
      [lease.id, lease.fence, best.result, best.cost, best.bound, spent],
    );
    return rows.length > 0;
  }

  /** Safe to repeat, as it must be when an answer is lost. Returns whether the lease held. */
  async complete(lease: Lease, { result, cost, bound }: Snapshot): Promise<boolean> {
    const rows = await this.database.query(
      `UPDATE colgen.job SET state = 'completed', result = $3, cost = $4, bound = $5,
         finished_at = coalesce(finished_at, now())
       WHERE id = $1 AND fence = $2 AND state IN ('running', 'completed') RETURNING 1`,
      [lease.id, lease.fence, result, cost, bound],
    );
    return rows.length > 0;
  }

  /** Ends a run that gave no answer. Returns the job's new state, if the lease held. */
  release(lease: Lease, ending: Ending): Promise<JobState | undefined> {
    return this.database.transaction(async (session) => {
      const [tries] = await session.query<Tries>(
        `SELECT attempts, losses, cancelling FROM colgen.job WHERE ${HELD} FOR UPDATE`,
        [lease.id, lease.fence],
      );
      return tries && this.settle(session, lease.id, tries, ending);
    });
  }

  /**
   * Takes a job away from a silent master, if there is one. A silence that began before the
   * database started, or before our last outage of it ended, is not held against the job.
   */
  reap(
    secondsSinceOutage?: number,
  ): Promise<{ id: string; state: JobState } | undefined> {
    const { reserved, isExclusive } = this.database;
    return reserved.transaction(async (session) => {
      const [job] = await session.query<Tries & { id: string; isExcused: boolean }>(
        `SELECT id, attempts, losses, cancelling,
           lease_until - make_interval(secs => $1) < greatest(
             pg_postmaster_start_time(), now() - make_interval(secs => $2)) AS "isExcused"
         FROM colgen.job
         WHERE state = 'running' AND lease_until < now() LIMIT 1 FOR UPDATE SKIP LOCKED`,
        [this.limits.lease, secondsSinceOutage ?? null],
      );
      if (!job) return undefined;
      // The embedded database is only ever down with its master.
      const kind = job.isExcused && !isExclusive ? "stopped" : "lost";
      return { id: job.id, state: await this.settle(session, job.id, job, { kind }) };
    });
  }

  private async settle(session: Session, id: string, tries: Tries, ending: Ending) {
    const isBlameless = ending.kind !== "failed" && ending.kind !== "crashed";
    const neverRan = ending.kind === "declined" || ending.kind === "unstarted";
    const losses = tries.losses + Number(ending.kind === "lost");
    const { state, reason } = decide({ ...tries, losses }, ending, this.limits.attempts);
    await session.query(
      `UPDATE colgen.job SET state = $2, reason = $3, attempts = $4, losses = $5,
         fence = fence + 1, queued_at = now(), runs = runs - $6,
         started_at = CASE WHEN runs > $6 THEN started_at END,
         finished_at = CASE WHEN $2 <> 'queued' THEN now() END
       WHERE id = $1`,
      [
        id,
        state,
        reason?.slice(0, LONGEST_REASON).replaceAll("\0", "\\0") ?? null,
        tries.attempts - Number(isBlameless),
        losses,
        Number(neverRan),
      ],
    );
    const delay = ending.kind === "declined" ? this.limits.lease : 0;
    // A job that crashes goes to the back, so that it holds up no other.
    if (state === "queued")
      await this.queue.add(session, id, isBlameless ? "front" : "back", delay);
    return state;
  }
}
