import {
  ColgenError,
  parseProblem,
  parseSettings,
  type Job,
  type JobPage,
  type JobQuery,
  type Peering,
  type Plan,
  type Problem,
  type SolveSettings,
} from "@colgen/model";
import type { CallOptions, ClientUnaryCall, Metadata, ServiceError } from "@grpc/grpc-js";
import type * as wire from "../gen/colgen/v1/solver";
import { decodeJob, decodeJobSummary } from "../mapping/job";
import { encodeProblem } from "../mapping/problem";
import { encodeSettings } from "../mapping/settings";
import { fromStatus } from "../status";
import { refuseMasterOptions } from "./remote-solver";
import { withMaster } from "./with-master";

/** A frozen master must not hold its caller for ever. A problem may take minutes to read. */
const DEADLINE_SECONDS = { plain: 30, withProblem: 300 };
const LARGEST_PAGE_SIZE = 2 ** 32 - 1;

export interface SubmitOptions extends SolveSettings<Plan>, Peering {
  idempotencyKey?: string;
}

interface Calls {
  submitJob: [wire.SubmitJobRequest, wire.SubmitJobResponse];
  getJob: [wire.GetJobRequest, wire.GetJobResponse];
  listJobs: [wire.ListJobsRequest, wire.ListJobsResponse];
  cancelJob: [wire.CancelJobRequest, wire.CancelJobResponse];
  deleteJob: [wire.DeleteJobRequest, wire.DeleteJobResponse];
}

type Unary<Name extends keyof Calls> = (
  request: Calls[Name][0],
  metadata: Metadata,
  options: CallOptions,
  callback: (error: ServiceError | null, response: Calls[Name][1]) => void,
) => ClientUnaryCall;

/** The job calls of the master at `HOST:PORT`. Each connects anew. */
export class RemoteJobs {
  constructor(
    private readonly address: string,
    private readonly peering: Peering = {},
  ) {}

  async submit(given: Problem, { idempotencyKey = "", ...options }: SubmitOptions = {}) {
    if (typeof idempotencyKey !== "string")
      throw new ColgenError("invalid-input", "options: idempotencyKey: expected text");
    const problem = parseProblem(given);
    const settings = encodeSettings(parseSettings(options, problem));
    refuseMasterOptions(options);
    const { id, created } = await this.call(
      "submitJob",
      { input: encodeProblem(problem), read: undefined, settings, idempotencyKey },
      DEADLINE_SECONDS.withProblem,
    );
    return { id, created };
  }

  async get(id: string): Promise<Job> {
    const request = { id, withRequest: false };
    return jobIn(await this.call("getJob", request));
  }

  /** What was submitted. */
  async request(id: string): Promise<wire.SubmitJobRequest> {
    const { request } = await this.call(
      "getJob",
      { id, withRequest: true },
      DEADLINE_SECONDS.withProblem,
    );
    if (!request) throw new ColgenError("internal", "the master sent no request");
    return request;
  }

  async list({ state, pageSize = 0, pageToken = "" }: JobQuery = {}): Promise<JobPage> {
    if (!Number.isInteger(pageSize) || pageSize < 0)
      throw new ColgenError("invalid-input", "pageSize: expected a whole number");
    const { jobs, nextPageToken } = await this.call("listJobs", {
      state: state ?? "",
      pageSize: Math.min(pageSize, LARGEST_PAGE_SIZE),
      pageToken,
    });
    return { jobs: jobs.map(decodeJobSummary), ...(nextPageToken && { nextPageToken }) };
  }

  async cancel(id: string): Promise<Job> {
    return jobIn(await this.call("cancelJob", { id }));
  }

  async delete(id: string): Promise<void> {
    await this.call("deleteJob", { id });
  }

  private call<Name extends keyof Calls>(
    name: Name,
    request: Calls[Name][0],
    seconds = DEADLINE_SECONDS.plain,
  ): Promise<Calls[Name][1]> {
    return withMaster(this.address, this.peering, (exchange) => {
      const { client, metadata, peer, resolve, reject, defer } = exchange;
      const methods: { [Key in keyof Calls]: Unary<Key> } = client;
      const deadline = Date.now() + seconds * 1000;
      const call = methods[name](request, metadata, { deadline }, (status, response) =>
        status ? reject(fromStatus(status, peer)) : resolve(response),
      );
      defer(() => call.cancel());
    });
  }
}

export function jobIn({ job }: wire.WatchJobResponse): Job {
  if (!job) throw new ColgenError("internal", "the master sent no job");
  return decodeJob(job);
}
