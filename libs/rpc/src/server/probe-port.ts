import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { ColgenError, distPath } from "@colgen/model";
import type { Logger } from "@colgen/telemetry";

/** Several times what reading the largest request holds the main thread for. */
const STUCK_SECONDS = 60;

export interface ProbeSettings {
  readonly listen: string;
  /** The services' full names. */
  readonly names: string[];
  readonly ready: boolean;
  /** With no report for this long, the server is neither alive nor ready. */
  readonly stuckSeconds: number;
}

export type ProbeStart = { address: string } | { failure: string };

export interface ProbePort {
  readonly address: string;
  report(ready: boolean): void;
  close(): Promise<void>;
}

/** Answers health checks from another thread, so that a busy main thread delays none. */
export async function openProbePort(
  settings: Omit<ProbeSettings, "stuckSeconds"> & Partial<ProbeSettings>,
  log: Logger,
): Promise<ProbePort> {
  const script = distPath("probe.thread.js");
  const workerData: ProbeSettings = { stuckSeconds: STUCK_SECONDS, ...settings };
  const worker = new Worker(script, { workerData, execArgv: [] });
  const close = async () => void (await worker.terminate());
  const [start] = (await once(worker, "message")) as [ProbeStart];
  if ("failure" in start) {
    await close();
    throw new ColgenError("invalid-input", start.failure);
  }
  worker.on("error", (error) => log.error({ error }, "the probe port failed"));
  return { address: start.address, report: (ready) => worker.postMessage(ready), close };
}
