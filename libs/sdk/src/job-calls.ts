import type {
  Credentials,
  Job,
  JobPage,
  JobQuery,
  Plan,
  Problem,
  SolveSettings,
} from "@colgen/model";

export interface SubmitJobOptions extends SolveSettings<Plan> {
  /** The same key with the same request gives the same job, so a retry is safe. */
  idempotencyKey?: string;
  /** A W3C `traceparent`, under which the job's runs are recorded. */
  traceParent?: string;
}

export interface WatchJobOptions {
  /** Called with the job as it is, and then as it changes. */
  onUpdate?: (job: Job) => void;
  /** Aborting rejects, and leaves the job running. */
  signal?: AbortSignal;
}

export interface JobCalls {
  /** Once this resolves, the job is committed. `created` is false for a repeated key. */
  submitJob(
    problem: Problem,
    options?: SubmitJobOptions,
  ): Promise<{ id: string; created: boolean }>;
  getJob(id: string): Promise<Job>;
  /** Resolves with the job once it has ended. It reconnects if the master goes away. */
  watchJob(id: string, options?: WatchJobOptions): Promise<Job>;
  listJobs(query?: JobQuery): Promise<JobPage>;
  /** Resolves with the ended job, which keeps its best plan. */
  cancelJob(id: string): Promise<Job>;
  /** Only a job that has ended can be deleted. */
  deleteJob(id: string): Promise<void>;
}

export function createJobCalls(address: string, credentials?: Credentials): JobCalls {
  const open = async (traceParent?: string) => {
    const { RemoteJobs } = await import("@colgen/rpc");
    return new RemoteJobs(address, { credentials, traceParent });
  };
  return {
    submitJob: async (problem, options) =>
      (await open(options?.traceParent)).submit(problem, options),
    getJob: async (id) => (await open()).get(id),
    async watchJob(id, options) {
      const { watchJob } = await import("@colgen/rpc");
      return watchJob(address, id, { ...options, credentials });
    },
    listJobs: async (query) => (await open()).list(query),
    cancelJob: async (id) => (await open()).cancel(id),
    deleteJob: async (id) => (await open()).delete(id),
  };
}
