import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import { ColgenError, hasEnded, quote, type JobPage } from "@colgen/model";
import type { Changes } from "./changes";
import { lock, type Database, type Session } from "./database/database";
import { parseId, parseKey, parseListRequest, type ListRequest } from "./job-input";
import type { Journal } from "./journal";
import type { Queue } from "./queue";
import * as stored from "./stored-job";

/** How long a cancelled job's master has to save its last plan, before it is fenced off. */
const CANCEL_MILLISECONDS = 1500;

export interface Submission {
  /** Already validated. */
  readonly request: Uint8Array;
  readonly idempotencyKey?: string;
  /** Equal for equal requests. Needed only with a key. */
  readonly digest?: string;
  readonly traceParent?: string;
}

/** What callers do with jobs. */
export class JobStore {
  private readonly unsentReads = new Map<string, Promise<stored.StoredJob>>();

  constructor(
    private readonly database: Database,
    private readonly queue: Queue,
    private readonly changes: Changes,
    private readonly journal: Journal,
    private readonly maxQueue: number,
  ) {}

  async submit(submission: Submission): Promise<{ id: string; created: boolean }> {
    const { request, digest = null, traceParent = null } = submission;
    const key = parseKey(submission.idempotencyKey);
    const id = randomUUID();
    const job = await this.database.transaction(async (session) => {
      // This waits for a rival with the same key, and returns its row if that commits.
      const [row] = await session.query<{ id: string; digest: string | null }>(
        `INSERT INTO colgen.job AS job (id, format, idempotency_key, digest, trace_parent)
         VALUES ($1, $2, $3, $4, $5)
         ON CONFLICT (idempotency_key) DO UPDATE SET digest = job.digest
         RETURNING id, digest`,
        [id, stored.FORMAT, key, digest, traceParent],
      );
      if (row.id === id) {
        await stored.writeRequest(session, id, request);
        await this.queue.add(session, id, "back");
        await this.requireRoom(session);
      }
      return row;
    });
    if (job.digest !== digest) {
      const cause = `it made job ${job.id}, from a different request`;
      throw new ColgenError("conflict", `idempotency key ${quote(key ?? "")}: ${cause}`);
    }
    if (job.id === id) this.journal.accepted(id);
    return { id: job.id, created: job.id === id };
  }

  /** The lock lasts until the commit, so each count sees every job admitted before. */
  private async requireRoom(session: Session): Promise<void> {
    await lock(session, "admission");
    const [{ others }] = await session.query<{ others: number }>(
      "SELECT count(*)::integer - 1 AS others FROM colgen.job WHERE state = 'queued'",
    );
    if (others < this.maxQueue) return;
    const cause = `the queue is full, with ${others} waiting; try again later`;
    throw new ColgenError("too-large", cause);
  }

  /** The result is left out if the job is still at the revision that the caller has. */
  async get(id: string, knownRevision = 0): Promise<stored.StoredJob> {
    const [row] = await this.database.query<stored.JobRow>(
      `SELECT ${stored.SUMMARY_COLUMNS}, CASE WHEN revision <> $2 THEN result END AS result
       FROM colgen.job WHERE id = $1`,
      [parseId(id), knownRevision],
    );
    if (!row) throw stored.noSuchJob(id);
    stored.refuseNewerFormat(row);
    return stored.toJob(row);
  }

  request(id: string): Promise<Uint8Array[]> {
    return stored.readRequest(this.database, parseId(id));
  }

  async requestBytes(id: string): Promise<number> {
    const [{ bytes }] = await this.database.query<{ bytes: number }>(
      `SELECT coalesce(sum(octet_length(bytes)), 0)::float8 AS bytes
       FROM colgen.request_part WHERE job = $1`,
      [parseId(id)],
    );
    return bytes;
  }

  /** Of those of the jobs that exist. */
  async revisions(ids: string[]): Promise<Map<string, number>> {
    const rows = await this.database.query<{ id: string; revision: number }>(
      "SELECT id, revision FROM colgen.job WHERE id = ANY (string_to_array($1, ',')::uuid[])",
      [ids.join()],
    );
    return new Map(rows.map(({ id, revision }) => [id, revision]));
  }

  /** Watchers that wake together share a read. None joins one that was sent, and may be stale. */
  private getShared(id: string, knownRevision: number): Promise<stored.StoredJob> {
    const key = `${id} ${knownRevision}`;
    const read =
      this.unsentReads.get(key) ??
      nextTurn().then(() => {
        this.unsentReads.delete(key);
        return this.get(id, knownRevision);
      });
    this.unsentReads.set(key, read);
    return read;
  }

  /** The job now and after changes, until it ends. Once begun, it outlasts an outage. */
  async *watch(id: string, signal: AbortSignal): AsyncGenerator<stored.StoredJob> {
    let revision = 0;
    const changes = this.changes.of(parseId(id), signal, () => revision);
    try {
      while (!(await changes.next()).done) {
        const job = await this.getShared(id, revision).catch((error: ColgenError) => {
          if (revision === 0 || error.code !== "unavailable") throw error;
        });
        if (!job || job.revision === revision) continue;
        revision = job.revision;
        yield job;
        if (hasEnded(job)) return;
      }
    } finally {
      await changes.return(undefined);
    }
  }

  async list(request: ListRequest): Promise<JobPage> {
    const { state, size, before } = parseListRequest(request);
    const rows = await this.database.query<stored.JobRow>(
      `SELECT ${stored.SUMMARY_COLUMNS} FROM colgen.job
       WHERE ($1::text IS NULL OR state = $1) AND ($2::bigint IS NULL OR position < $2)
       ORDER BY job.position DESC LIMIT $3`,
      [state, before, size + 1],
    );
    return {
      jobs: rows.slice(0, size).map(stored.toJob),
      nextPageToken: rows.length > size ? rows[size - 1].position : undefined,
    };
  }

  /** Resolves with the job once it has ended. */
  async cancel(given: string): Promise<stored.StoredJob> {
    const id = parseId(given);
    const asked = await this.database.query(
      "UPDATE colgen.job SET cancelling = true WHERE id = $1 AND state = 'running' RETURNING 1",
      [id],
    );
    if (asked.length > 0) {
      for await (const job of this.watch(id, AbortSignal.timeout(CANCEL_MILLISECONDS)))
        if (hasEnded(job)) return job;
    }
    const ended = await this.database.transaction(async (session) => {
      // The entry before the row, as a claim locks them.
      await this.queue.remove(session, id);
      return session.query(
        `UPDATE colgen.job
         SET state = 'cancelled', cancelling = true, fence = fence + 1, finished_at = now()
         WHERE id = $1 AND finished_at IS NULL RETURNING 1`,
        [id],
      );
    });
    if (ended.length > 0) this.journal.moved(id, "cancelled");
    return this.get(id);
  }

  async delete(id: string): Promise<void> {
    const deleted = await this.database.query(
      "DELETE FROM colgen.job WHERE id = $1 AND finished_at IS NOT NULL RETURNING 1",
      [parseId(id)],
    );
    if (deleted.length > 0) return;
    const job = await this.get(id);
    if (hasEnded(job)) return this.delete(id);
    throw new ColgenError("conflict", `job ${id} is ${job.state}; cancel it first`);
  }
}
