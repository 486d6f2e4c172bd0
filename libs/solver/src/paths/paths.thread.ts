// Proves what can be proved of one problem of the public engine.
import { parentPort, workerData } from "node:worker_threads";
import { createInlinePricer, type Pricer } from "@colgen/labeling";
import { ColgenError } from "@colgen/model";
import type { Orders, Report } from "./messages";
import { provePaths } from "./prove-paths";

/** Of the memory budget, as for routing. */
const SHARES = { kernel: 0.6, engine: 0.25 };
/** Enough for small problems under any budget. */
const LEAST_MEGABYTES = 32;

const { problem, gap, threads, pricing, credentials, ...orders } = workerData as Orders;
const memory = Math.max(LEAST_MEGABYTES, orders.memory);
const report = (message: Report) => parentPort?.postMessage(message);

async function openPricer(): Promise<Pricer> {
  const standIn = () => createInlinePricer({ threads, memory: SHARES.kernel * memory });
  if (pricing.length === 0) return standIn();
  const { connectFleet } = await import("@colgen/rpc");
  const onWarning = (message: string) => report({ kind: "warning", message });
  return connectFleet(pricing, { credentials, standIn, onWarning });
}

try {
  const options = { pricer: await openPricer(), gap, memory: SHARES.engine * memory };
  const kind = await provePaths(problem, options, {
    onSolution: (solution, cost) => report({ kind: "solution", solution, cost }),
    onBound: (bound, counts) => report({ kind: "bound", bound, counts }),
  });
  report({ kind });
} catch (error) {
  if (!(error instanceof ColgenError)) throw error;
  report({ kind: "error", code: error.code, message: error.message });
}
