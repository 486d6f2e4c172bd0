import { Worker } from "node:worker_threads";
import { distPath } from "@colgen/model";
import { createKernel, type Kernel } from "./kernel";
import { Labeler } from "./labeler";
import type { Pricer } from "./pricer";

export interface KernelOptions {
  /** The calling thread included. */
  readonly threads: number;
  /** Megabytes for networks and labels. */
  readonly memory: number;
  /** Leaves the vector filter out, to measure what it gains. */
  readonly scalar?: boolean;
}

/** About what starting a thread costs. Less work than this is done without helpers. */
const WORK_BEFORE_HELPERS = 2e7;

/**
 * Prices on the calling thread, which it blocks: for callers that are themselves off the
 * event loop. `coreIsFree` lets them keep the helpers idle while other work needs the
 * cores. Answers do not depend on the number of threads.
 */
export function createInlinePricer(
  options: KernelOptions,
  kernel: Kernel = createKernel(options.memory, options.scalar),
  coreIsFree: () => boolean = () => true,
): Pricer {
  const labeler = new Labeler(kernel);
  const helpers: Worker[] = [];
  let work = 0;

  const startHelpers = () => {
    const script = distPath("kernel-helper.thread.js");
    while (helpers.length < options.threads - 1) {
      const helper = new Worker(script, { workerData: kernel, execArgv: [] });
      // The leader takes every node that no helper does, so a failed start costs only time.
      helper.on("error", () => undefined).unref();
      helpers.push(helper);
    }
  };

  return {
    async price(request, signal) {
      signal?.throwIfAborted();
      const helped = options.threads > 1 && coreIsFree();
      const heavy = work > WORK_BEFORE_HELPERS || request.bucketLimit === 0;
      if (helped && heavy && helpers.length === 0) startHelpers();
      const result = labeler.label(request, helped && helpers.length > 0);
      work += result.work;
      return Promise.resolve(result);
    },
    async close() {
      await Promise.all(helpers.splice(0).map((helper) => helper.terminate()));
    },
  };
}
