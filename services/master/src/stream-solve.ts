import type { ServerWritableStream } from "@grpc/grpc-js";
import type { RunTask, SolveTask, TaskEvent } from "./tasks/task";

/** Relays a solve's responses. A slow reader misses progress, and all but the latest plan. */
export async function streamSolve(
  call: ServerWritableStream<Uint8Array, Uint8Array>,
  signal: AbortSignal,
  task: SolveTask,
  run: RunTask,
): Promise<void> {
  let heldPlan: Uint8Array | undefined;
  const send = (response: Uint8Array) => {
    if (!call.cancelled && call.writable) call.write(response);
  };
  call.on("drain", () => {
    const plan = heldPlan;
    heldPlan = undefined;
    if (plan) send(plan);
  });
  const onEvent = (event: TaskEvent) => {
    if (!("response" in event)) return;
    if (event.kind === "remark" || !call.writableNeedDrain) send(event.response);
    else if (event.kind === "plan") heldPlan = event.response;
  };
  const result = await run(task, [call.request], { signal, onEvent });
  heldPlan = undefined;
  send(result);
}
