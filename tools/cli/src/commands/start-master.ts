import { createMasterService } from "@colgen/master";
import type { Credentials } from "@colgen/model";
import type { Service } from "@colgen/rpc";
import { withDefaults } from "@colgen/solver";
import type { Telemetry } from "@colgen/telemetry";
import type { JobFlags } from "../flags/jobs";
import type { ModelSource } from "../flags/model-source";

export interface MasterFlags extends ModelSource, JobFlags {
  threads?: number;
  memory?: number;
  pricing?: string[];
  maxSolves: number;
}

export interface MasterContext {
  telemetry?: Telemetry;
  /** For its calls to other services. */
  credentials?: Credentials;
  onFault?: (error: unknown) => void;
}

export async function startMaster(
  flags: MasterFlags,
  context: MasterContext,
): Promise<Service> {
  const { maxSolves, inference, models } = flags;
  const { threads, memory } = withDefaults({
    threads: flags.threads,
    memory: flags.memory,
  });
  const service = createMasterService({
    maxSolves,
    threads,
    memory,
    pricing: flags.pricing?.length ? flags.pricing : undefined,
    ...(inference ? { inference } : { models }),
    jobs: {
      databaseUrl: flags.databaseUrl || process.env.DATABASE_URL || undefined,
      dataDir: flags.dataDir || undefined,
      maxJobs: flags.maxJobs,
      maxQueue: flags.maxQueue,
      attempts: flags.jobAttempts,
      lease: flags.jobLease,
      keepDays: flags.keepJobs,
    },
    ...context,
  });
  await service.start();
  return service;
}
