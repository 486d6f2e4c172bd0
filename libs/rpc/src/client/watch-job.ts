import { setTimeout as sleep } from "node:timers/promises";
import { ColgenError, hasEnded, type Job, type Peering } from "@colgen/model";
import type { StatusObject } from "@grpc/grpc-js";
import type { WatchJobResponse } from "../gen/colgen/v1/solver";
import { fromStatus, unreachable } from "../status";
import { jobIn } from "./remote-jobs";
import { withMaster } from "./with-master";

/** Long enough for a master to restart. */
const RECONNECT = { forMilliseconds: 60_000, everyMilliseconds: 500 };

export interface WatchOptions extends Peering {
  /** Called with the job as it is, and then as it changes. */
  onUpdate?: (job: Job) => void;
  /** Aborting rejects, and leaves the job running. */
  signal?: AbortSignal;
}

/** Resolves with the job once it has ended. After its first answer, it outlasts its master. */
export async function watchJob(address: string, id: string, options: WatchOptions = {}) {
  let giveUpAt = 0;
  const onUpdate = (job: Job) => {
    giveUpAt = Infinity;
    options.onUpdate?.(job);
  };
  for (;;) {
    options.signal?.throwIfAborted();
    try {
      return await watchOnce(address, id, { ...options, onUpdate });
    } catch (error) {
      giveUpAt = Math.min(giveUpAt, performance.now() + RECONNECT.forMilliseconds);
      const mayPass = error instanceof ColgenError && error.code === "unavailable";
      if (!mayPass || performance.now() > giveUpAt) throw error;
    }
    await sleep(RECONNECT.everyMilliseconds);
  }
}

function watchOnce(address: string, id: string, options: WatchOptions): Promise<Job> {
  const { signal, onUpdate } = options;
  return withMaster(address, options, (exchange) => {
    const { client, metadata, peer, resolve, reject, defer } = exchange;
    const call = client.watchJob({ id }, metadata);
    const receive = (response: WatchJobResponse) => {
      try {
        const job = jobIn(response);
        onUpdate?.(job);
        if (hasEnded(job)) resolve(job);
      } catch (error) {
        reject(error);
      }
    };
    const endedEarly = () => reject(unreachable(peer, "it ended before the job did"));
    const stop = () => reject(signal?.reason);
    call.on("data", receive).on("end", () => setImmediate(endedEarly));
    call.on("error", (status: StatusObject) => reject(fromStatus(status, peer)));
    signal?.addEventListener("abort", stop);
    defer(() => {
      signal?.removeEventListener("abort", stop);
      call.off("data", receive).cancel();
    });
  });
}
