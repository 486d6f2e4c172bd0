import { once } from "node:events";
import { Jobs, type JobSettings } from "@colgen/jobs";
import {
  parseAddress,
  SolverServiceClient,
  traceParentOf,
  type Service,
} from "@colgen/rpc";
import { silentTelemetry, type Telemetry } from "@colgen/telemetry";
import { Gauge } from "prom-client";
import { ByteBudget } from "./byte-budget";
import { Calls } from "./calls";
import { DEFINITION } from "./definition";
import { createJobCalls } from "./job-calls";
import { performJobs } from "./perform-job";
import { ProcessPool } from "./processes/process-pool";
import { createReader } from "./reader";
import { streamSolve } from "./stream-solve";
import { runHere } from "./tasks/run-here";
import type { Resources, Solve } from "./tasks/task";

/** Calls at once. These only keep memory bounded, and are far above ordinary use. */
const MOST = { reads: 512, lookups: 512, watches: 4096 };
/** Of requests, in `Check`, `SubmitJob` and `GetJob` together: two of the largest. */
const MOST_HELD_BYTES = 512 * 1024 * 1024;

export interface MasterOptions extends Resources {
  /** A solver to run in this process. Default: colgen's own, in child processes. */
  solve?: Solve;
  /** One more is refused: a wait in a queue would spend its time limit. */
  maxSolves: number;
  /** Without these, the job calls are UNIMPLEMENTED. */
  jobs?: JobSettings;
  telemetry?: Telemetry;
  /** Told of our own faults, which the client cannot mend. */
  onFault?: (error: unknown) => void;
}

export interface MasterService extends Service {
  /** Opens the jobs' database, and takes up the jobs that wait there. */
  start(): Promise<void>;
}

export function createMasterService(options: MasterOptions): MasterService {
  const { threads, memory, pricing, inference, models, credentials } = options;
  const { solve, onFault, telemetry = silentTelemetry() } = options;
  pricing?.forEach(parseAddress);
  if (inference !== undefined) parseAddress(inference);
  const resources = { threads, memory, pricing, inference, models, credentials };

  const pool = new ProcessPool();
  const run = solve ? runHere(solve) : pool.run;
  const read = createReader(run);
  const budget = new ByteBudget(MOST_HELD_BYTES);
  const solves = new Calls({ most: options.maxSolves, of: "solves" }, onFault);
  const reads = new Calls({ most: MOST.reads, of: "requests" }, onFault);
  const lookups = new Calls({ most: MOST.lookups, of: "requests" }, onFault);
  const watches = new Calls({ most: MOST.watches, of: "watches" }, onFault);
  const running: Gauge<"kind"> = new Gauge({
    name: "colgen_solves_running",
    help: "Solves on this master: of Solve calls, and of jobs.",
    labelNames: ["kind"],
    registers: [telemetry.registry],
    collect: () => running.set({ kind: "call" }, solves.size),
  });
  running.set({ kind: "job" }, 0);
  const jobs =
    options.jobs &&
    new Jobs(options.jobs, performJobs(run, resources, running), telemetry);

  return {
    name: SolverServiceClient.serviceName,
    definition: DEFINITION,
    public: true,
    implementation: {
      solve: solves.stream<Uint8Array>((call, signal) => {
        // A process may have to start first, and the caller's clock is running.
        const since = solve ? undefined : Date.now();
        const traceParent = traceParentOf(call);
        return streamSolve(
          call,
          signal,
          { kind: "solve", resources, traceParent, since },
          run,
        );
      }),
      check: reads.unary<Uint8Array, Uint8Array>(({ request }, signal) =>
        budget.hold(request.length, signal, () => read("check", request, signal)),
      ),
      ...(jobs && createJobCalls(jobs, read, budget, { reads, lookups, watches })),
    },
    start: async () => jobs?.start(),
    isReady: () => jobs?.isReady ?? true,
    /** Jobs can still be looked up, watched and cancelled meanwhile. */
    async drain(signal) {
      const drained = Promise.all([solves.drain(), reads.drain(), jobs?.drain()]);
      if (!signal.aborted) await Promise.race([drained, once(signal, "abort")]);
    },
    /** Each solve ends as at its time limit: a caller gets its result, and a job is handed back. */
    async close() {
      // Not awaited: a call that waits for a silent database is cut off by the server.
      for (const calls of [reads, lookups, watches]) void calls.close();
      await Promise.all([solves.close(), jobs?.close()]);
      await pool.close();
    },
  };
}
