import { ColgenError } from "@colgen/model";
import PQueue from "p-queue";
import { admit, check, isTiny } from "./tasks/reading";
import type { Outputs, RunTask } from "./tasks/task";

/** Two, so that one long file does not hold up all the others. */
const READERS = 2;
/** Of requests that wait for a reader: two of the largest. */
const MOST_WAITING_BYTES = 512 * 1024 * 1024;

export type Read = <Kind extends "check" | "admit">(
  kind: Kind,
  request: Uint8Array,
  signal: AbortSignal,
) => Promise<Outputs[Kind]>;

/** Reads and checks requests: tiny ones at once, and the rest through `run`, a few at a time. */
export function createReader(run: RunTask): Read {
  const turns = new PQueue({ concurrency: READERS });
  let waitingBytes = 0;
  return (async (kind: "check" | "admit", request: Uint8Array, signal: AbortSignal) => {
    if (isTiny(kind, request))
      return kind === "check" ? check([request]) : admit([request]);
    if (waitingBytes > MOST_WAITING_BYTES)
      throw new ColgenError(
        "too-large",
        "it is busy with large requests; try again later",
      );
    waitingBytes += request.length;
    return turns.add(() => {
      waitingBytes -= request.length;
      return run({ kind }, [request], { signal });
    });
  }) as Read;
}
