import type { Signature, Tensors } from "./orders";
import { send } from "./runtime-thread";

/** An ONNX graph, loaded on the runtime's thread. */
export interface Session extends Signature {
  run(feeds: Tensors, outputs: string[], signal?: AbortSignal): Promise<Float32Array[]>;
  /** Takes effect after the runs that have been asked for. */
  release(): void;
}

let sessionCount = 0;

export async function openSession(onnx: Uint8Array): Promise<Session> {
  const session = sessionCount++;
  return {
    ...(await send({ action: "load", session, onnx })),
    run: (feeds, outputs, signal) =>
      send({ action: "run", session, feeds, outputs }, signal),
    // A thread that has died holds nothing to release.
    release: () => void send({ action: "release", session }).catch(() => undefined),
  };
}
