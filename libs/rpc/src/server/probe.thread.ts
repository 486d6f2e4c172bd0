import { parentPort, workerData } from "node:worker_threads";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import { TRANSPORT_OPTIONS } from "../transport";
import { bind } from "./bind";
import { addHealth, POLL_MILLISECONDS, SMALL_MESSAGE_BYTES } from "./health";
import type { ProbeSettings, ProbeStart } from "./probe-port";

/** On one connection. A probe makes one call. */
const MOST_STREAMS = 16;

const { listen, names, ready, stuckSeconds } = workerData as ProbeSettings;
const server = new Server({
  ...TRANSPORT_OPTIONS,
  "grpc.max_receive_message_length": SMALL_MESSAGE_BYTES,
  "grpc.max_concurrent_streams": MOST_STREAMS,
});
const report = addHealth(server, names);
report({ alive: true, ready });

// Polls are counted and not timed, so that a paused process is not taken for a stuck one.
let missedPolls = 0;
parentPort?.on("message", (isReady: boolean) => {
  missedPolls = 0;
  report({ alive: true, ready: isReady });
});
setInterval(() => {
  if (++missedPolls * POLL_MILLISECONDS > stuckSeconds * 1000)
    report({ alive: false, ready: false });
}, POLL_MILLISECONDS);

const start: ProbeStart = await bind(
  server,
  listen,
  ServerCredentials.createInsecure(),
).then(
  (address) => ({ address }),
  (error: Error) => ({ failure: error.message }),
);
parentPort?.postMessage(start);
