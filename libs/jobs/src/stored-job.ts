import { ColgenError, quote, type JobState, type JobSummary } from "@colgen/model";
import { TooNew } from "./blameless";
import type { Session } from "./database/database";

/** Of a job's request and result, which to this library are bytes. See docs/jobs.md. */
export const FORMAT = 1;

/** A request is stored in parts, so that no one statement holds up the event loop. */
const PART_BYTES = 256 * 1024;

/** The best that is known of a job's problem. */
export interface Snapshot {
  readonly result: Uint8Array;
  readonly cost: number | null;
  readonly bound: number | null;
}

export interface StoredJob extends JobSummary {
  /** Grows with each change. */
  revision: number;
  result?: Uint8Array;
}

export interface JobRow {
  id: string;
  position: string;
  state: JobState;
  revision: number;
  format: number;
  reason: string | null;
  cost: number | null;
  bound: number | null;
  runs: number;
  attempts: number;
  created_at: Date;
  started_at: Date | null;
  finished_at: Date | null;
  idempotency_key: string | null;
  result?: Uint8Array | null;
}

export const SUMMARY_COLUMNS = `id, position::text, state, revision, format, reason, cost,
  bound, runs, attempts, created_at, started_at, finished_at, idempotency_key`;

export function toJob(row: JobRow): StoredJob {
  const { id, state, revision, cost, bound, runs, attempts } = row;
  return {
    ...{ id, state, revision, cost, bound, runs, attempts },
    reason: row.reason ?? undefined,
    createdAt: row.created_at.toISOString(),
    startedAt: row.started_at?.toISOString(),
    finishedAt: row.finished_at?.toISOString(),
    idempotencyKey: row.idempotency_key ?? undefined,
    result: row.result ?? undefined,
  };
}

export function refuseNewerFormat({ id, format }: Pick<JobRow, "id" | "format">): void {
  if (format <= FORMAT) return;
  const cause = `it is stored in format ${format}, and this colgen knows only up to ${FORMAT}`;
  throw new TooNew(`job ${id}: ${cause}`);
}

export function noSuchJob(id: string): ColgenError {
  return new ColgenError("not-found", `there is no job ${quote(id)}`);
}

export async function writeRequest(session: Session, id: string, request: Uint8Array) {
  for (let part = 0; part * PART_BYTES < request.length; part++) {
    // A copy, because a view would take its whole buffer along to a thread.
    const bytes = Buffer.copyBytesFrom(request, part * PART_BYTES, PART_BYTES);
    await session.query("INSERT INTO colgen.request_part VALUES ($1, $2, $3)", [
      id,
      part,
      bytes,
    ]);
  }
}

export async function readRequest(session: Session, id: string): Promise<Uint8Array[]> {
  const parts: Uint8Array[] = [];
  for (;;) {
    const [row] = await session.query<{ bytes: Uint8Array; more: boolean }>(
      `SELECT bytes, EXISTS (
         SELECT FROM colgen.request_part WHERE job = $1 AND part = $2 + 1) AS more
       FROM colgen.request_part WHERE job = $1 AND part = $2`,
      [id, parts.length],
    );
    if (!row) throw noSuchJob(id);
    parts.push(row.bytes);
    if (!row.more) return parts;
  }
}
