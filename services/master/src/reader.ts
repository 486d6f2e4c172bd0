import PQueue from "p-queue";
import { admit, check, isTiny } from "./tasks/reading";
import type { Outputs, RunTask } from "./tasks/task";

/** Two, so that one long file does not hold up all the others. */
const READERS = 2;

export type Read = <Kind extends "check" | "admit">(
  kind: Kind,
  request: Uint8Array,
  signal: AbortSignal,
) => Promise<Outputs[Kind]>;

/** Reads and checks requests: tiny ones at once, and the rest through `run`, a few at a time. */
export function createReader(run: RunTask): Read {
  const turns = new PQueue({ concurrency: READERS });
  return (async (kind: "check" | "admit", request: Uint8Array, signal: AbortSignal) => {
    if (isTiny(kind, request))
      return kind === "check" ? check([request]) : admit([request]);
    return turns.add(() => run({ kind }, [request], { signal }));
  }) as Read;
}
