import type { Result } from "./family";

export const JOB_STATES = [
  "queued",
  "running",
  "completed",
  "failed",
  "cancelled",
] as const;

export type JobState = (typeof JOB_STATES)[number];

/** A job as a list shows it. Times are RFC 3339, by the database's clock. */
export interface JobSummary {
  id: string;
  state: JobState;
  /** Why it failed. */
  reason?: string;
  /** Of the best plan so far. */
  cost: number | null;
  bound: number | null;
  /** How often it has been started. */
  runs: number;
  /** The runs that count towards the limit: all but those whose master stopped or was lost. */
  attempts: number;
  createdAt: string;
  startedAt?: string;
  finishedAt?: string;
  idempotencyKey?: string;
}

export interface Job extends JobSummary {
  /** The best plan and bound so far, and for a completed job the answer. */
  result: Result | null;
}

export interface JobQuery {
  state?: JobState;
  /** Default 100, and at most 1,000. */
  pageSize?: number;
  /** The `nextPageToken` of the page before. */
  pageToken?: string;
}

/** Newest first. */
export interface JobPage {
  jobs: JobSummary[];
  /** Absent on the last page. */
  nextPageToken?: string;
}

export function hasEnded({ state }: Pick<JobSummary, "state">): boolean {
  return state !== "queued" && state !== "running";
}
