import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import {
  hasDuties,
  type Job,
  type JobState,
  type JobSummary,
  type Result,
} from "@colgen/model";
import * as wire from "../gen/colgen/v1/solver";
import { decodeResult, encodeResult } from "./result";

/** In every response that holds one job, and in GetJobResponse. */
const FIELDS = { job: 1, request: 2 };

const BLANK = { id: "", state: "", runs: 0, attempts: 0, createdAt: "" };

export function encodeJobSummary(job: JobSummary): wire.Job {
  const { cost, bound } = job;
  return {
    ...job,
    cost: cost ?? undefined,
    bound: bound ?? undefined,
    outcome: undefined,
  };
}

export function decodeJobSummary(job: wire.Job): JobSummary {
  const { id, reason, cost = null, bound = null, runs, attempts, createdAt } = job;
  const { startedAt, finishedAt, idempotencyKey } = job;
  return {
    id,
    state: job.state as JobState,
    ...(reason !== undefined && { reason }),
    ...{ cost, bound, runs, attempts, createdAt },
    ...(startedAt && { startedAt }),
    ...(finishedAt && { finishedAt }),
    ...(idempotencyKey && { idempotencyKey }),
  };
}

export function decodeJob(job: wire.Job): Job {
  const result = job.outcome ? decodeResult(job.outcome.value) : null;
  return { ...decodeJobSummary(job), result };
}

/** A result as it is stored: a Job message that holds nothing else. */
export function packResult(result: Result): Uint8Array {
  const $case = hasDuties(result) ? "transitResult" : "result";
  const outcome = { $case, value: encodeResult(result, "result")?.value };
  return wire.Job.encode({ ...BLANK, outcome: outcome as wire.Job["outcome"] }).finish();
}

export function unpackResult(bytes: Uint8Array): Result | undefined {
  return decodeJob(wire.Job.decode(bytes)).result ?? undefined;
}

/**
 * The response to GetJob, WatchJob or CancelJob. Messages that are laid end to end merge,
 * so the stored result and request go out without being decoded.
 */
export function packJobResponse(
  job: JobSummary & { result?: Uint8Array },
  request?: Uint8Array[],
): Buffer {
  const summary = wire.Job.encode(encodeJobSummary(job)).finish();
  return Buffer.concat([
    ...field(FIELDS.job, job.result ? [summary, job.result] : [summary]),
    ...(request ? field(FIELDS.request, request) : []),
  ]);
}

function field(number: number, parts: Uint8Array[]): Uint8Array[] {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const head = new BinaryWriter().tag(number, WireType.LengthDelimited).uint32(length);
  return [head.finish(), ...parts];
}
