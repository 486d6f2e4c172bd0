import { ColgenError } from "@colgen/model";
import { solve } from "@colgen/sdk";
import { runHere } from "../tasks/run-here";
import type { Task } from "../tasks/task";
import type { Order, Report } from "./messages";

const MOST_UNSENT = 16;

const run = runHere(solve);
let parts: Uint8Array[] = [];
let controller = new AbortController();
let unsent = 0;

// The master decides when a solve ends, also when a supervisor signals all its processes.
for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => {});
// `exit` would wait for threads that are inside wasm.
const die = () => process.kill(process.pid, "SIGKILL");
process.on("disconnect", die);
if (!process.connected) die();

process.on("message", (order: Order) => {
  if (order.kind === "part") parts.push(order.bytes);
  else if (order.kind === "stop") controller.abort();
  else void perform(order.task);
});
report({ kind: "loaded" });

async function perform(task: Task): Promise<void> {
  const request = parts;
  [parts, controller] = [[], new AbortController()];
  try {
    const output = await run(task, request, {
      signal: controller.signal,
      onEvent: report,
    });
    report({ kind: "done", output, resident: process.memoryUsage.rss() });
  } catch (error) {
    const code = error instanceof ColgenError ? error.code : "internal";
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    report({ kind: "failed", code, message, stack, resident: process.memoryUsage.rss() });
  }
}

function report(message: Report): void {
  // Progress must not pile up behind a frozen master.
  if (message.kind === "progress" && unsent > MOST_UNSENT) return;
  unsent++;
  process.send?.(message, () => unsent--);
}
