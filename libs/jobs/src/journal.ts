import type { JobState } from "@colgen/model";
import type { Logger, Telemetry } from "@colgen/telemetry";
import { Counter, Gauge, Histogram } from "prom-client";

/** From a small job on an idle master to an hour. */
const BUCKETS = [0.01, 0.05, 0.25, 1, 5, 15, 60, 300, 900, 3600];

const OUTCOMES = ["completed", "failed", "cancelled"] as const;

/** What happens to jobs, as log lines and metrics. */
export class Journal {
  readonly log: Logger;
  readonly queued: Gauge;
  readonly waitSeconds: Histogram;
  readonly runSeconds: Histogram;
  private readonly submitted: Counter;
  private readonly ended: Counter<"outcome">;
  private readonly requeued: Counter;

  constructor({ log, registry }: Telemetry) {
    const metric = (name: string, help: string) => ({
      name: `colgen_${name}`,
      help,
      registers: [registry],
    });
    const timing = (name: string, help: string) =>
      new Histogram({ ...metric(name, help), buckets: BUCKETS });
    this.log = log;
    this.queued = new Gauge(metric("jobs_queued", "Jobs waiting, across all masters."));
    this.waitSeconds = timing("job_wait_seconds", "Time in the queue before a run.");
    this.runSeconds = timing("job_run_seconds", "The length of a run.");
    this.submitted = new Counter(metric("jobs_submitted_total", "Jobs accepted here."));
    this.requeued = new Counter(metric("jobs_requeued_total", "Runs to be resumed."));
    this.ended = new Counter({
      ...metric("jobs_total", "Jobs that this master brought to an end."),
      labelNames: ["outcome"],
    });
    for (const outcome of OUTCOMES) this.ended.inc({ outcome }, 0);
  }

  accepted(job: string): void {
    this.submitted.inc();
    this.log.child({ job }).info({}, "job accepted");
  }

  /** The job has ended, or gone back to the queue. */
  moved(job: string, state: JobState, fields: object = {}): void {
    const log = this.log.child({ job });
    if (state === "queued") {
      this.requeued.inc();
      log.warn(fields, "job requeued");
    } else {
      this.ended.inc({ outcome: state });
      log[state === "failed" ? "error" : "info"](fields, `job ${state}`);
    }
  }
}
