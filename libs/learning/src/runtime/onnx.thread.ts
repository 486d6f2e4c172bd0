import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { messageOf } from "@colgen/model";
// onnxruntime-node passes on these exports, but ships without its declarations.
import type * as Runtime from "onnxruntime-common";
import { ExitGate } from "./exit-gate";
import type { Answer, Order, Tensors } from "./orders";

/** Fatal errors only: the others come back as exceptions. */
const QUIET = { logSeverityLevel: 4 } as const;

const SESSION_OPTIONS = {
  ...QUIET,
  // On more threads, ScatterND loses some of its additions.
  intraOpNumThreads: 1,
  // A pattern is kept for every shape of input, and hardly two inputs have the same.
  enableMemPattern: false,
};

const gate = new ExitGate(workerData as ExitGate["state"]);
const sessions = new Map<number, Runtime.InferenceSession>();
let runtime: typeof Runtime;

let queue = gate.pass(() => {
  runtime = createRequire(import.meta.url)("onnxruntime-node") as typeof Runtime;
});

parentPort!.on("message", (order: Order) => {
  queue = queue.then(() => gate.pass(() => answer(order)));
});

async function answer(order: Order): Promise<void> {
  const reply: Answer = await carryOut(order).then(
    (result) => ({ result }),
    (error) => ({ fault: messageOf(error).replace(/\s+/g, " ").trim() }),
  );
  parentPort!.postMessage(reply);
}

async function carryOut(order: Order) {
  if (order.action === "load") {
    const session = await runtime.InferenceSession.create(order.onnx, SESSION_OPTIONS);
    sessions.set(order.session, session);
    return { inputs: session.inputNames, outputs: session.outputNames };
  }
  const session = sessions.get(order.session)!;
  if (order.action === "run") return run(session, order.feeds, order.outputs);
  sessions.delete(order.session);
  await session.release();
  return undefined;
}

async function run(session: Runtime.InferenceSession, given: Tensors, outputs: string[]) {
  const feeds: Record<string, Runtime.Tensor> = {};
  // Exporters drop the inputs that a model does not read.
  for (const name of session.inputNames) {
    const { data, dims } = given[name];
    const type = data instanceof Float32Array ? "float32" : "int32";
    feeds[name] = new runtime.Tensor(type, data, dims);
  }
  const results = await session.run(feeds, outputs, QUIET);
  return outputs.map((name) => {
    const { data, type } = results[name];
    if (type !== "float32") throw new Error(`"${name}" is ${type}, not float32`);
    return data as Float32Array;
  });
}
