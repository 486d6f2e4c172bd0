import type { JobSummary } from "@colgen/model";
import { formatFacts } from "./facts";
import { counted, formatNumber } from "./numbers";
import { formatTables } from "./table";

export function formatJob(job: JobSummary): string {
  return formatFacts({
    job: job.id,
    state: job.state,
    reason: job.reason,
    key: job.idempotencyKey,
    runs: job.runs > 1 && String(job.runs),
    created: job.createdAt,
    started: job.startedAt,
    finished: job.finishedAt,
  });
}

export function formatJobLine({ state, cost, bound }: JobSummary): string {
  return `${state.padEnd(9)}  cost ${formatNumber(cost, 2)}  bound ${formatNumber(bound, 2)}`;
}

export function formatJobs(jobs: JobSummary[]): string {
  if (jobs.length === 0) return "no jobs";
  const rows = jobs.map(({ id, state, cost, bound, createdAt }) => [
    id,
    state,
    formatNumber(cost, 2),
    formatNumber(bound, 2),
    createdAt,
  ]);
  const header = ["id", "state", "cost", "bound", "created"];
  return formatTables(header, [{ title: counted(jobs.length, "job"), rows }]).join("\n");
}
