import {
  DEFAULTS,
  type Plan,
  type Result,
  type SolveOptions,
  type SolveSettings,
} from "@colgen/model";
import {
  decodeSettings,
  encodeProgress,
  encodeResult,
  SolveRequest,
  SolveResponse,
} from "@colgen/rpc";
import { readRequestSource } from "../read-request";
import { decodeRequest } from "./decode-request";
import type { JobTask, Solve, SolveTask, TaskControls } from "./task";

/** A limit that reading has used up still has to be a valid, positive one. */
const LEAST_SECONDS = 0.01;

/** The work of a `Solve` call. Resolves with its last response. */
export async function solveCall(
  task: SolveTask,
  parts: Uint8Array[],
  { signal, onEvent }: TaskControls,
  solve: Solve,
): Promise<Uint8Array> {
  const request = decodeRequest(SolveRequest, parts);
  const { problem, assumptions = [] } = readRequestSource(request);
  const settings = decodeSettings(request.settings, problem);
  const send = (kind: "progress" | "plan" | "remark", event: SolveResponse["event"]) =>
    onEvent?.({ kind, response: SolveResponse.encode({ event }).finish() });
  for (const value of assumptions) send("remark", { $case: "assumption", value });

  const asked = settings.timeLimit ?? DEFAULTS.timeLimit;
  const used = task.since === undefined ? 0 : Math.max(0, Date.now() - task.since) / 1000;
  const timeLimit = Math.max(asked - used, Math.min(asked, LEAST_SECONDS));
  onEvent?.({ kind: "solving", timeLimit });
  const result = await solve(problem, {
    ...withResources(settings, task),
    timeLimit,
    signal,
    onProgress: (progress) =>
      send("progress", { $case: "progress", value: encodeProgress(progress) }),
    onPlan: (plan) => send("plan", encodeResult(plan, "plan")),
    onWarning: (value) => send("remark", { $case: "warning", value }),
  });
  return SolveResponse.encode({ event: encodeResult(result, "result") }).finish();
}

export function withResources(
  settings: SolveSettings<Plan>,
  { resources, traceParent }: SolveTask | JobTask,
): SolveOptions<Plan, Result> {
  return {
    ...settings,
    ...resources,
    threads: Math.min(settings.threads ?? Infinity, resources.threads),
    memory: Math.min(settings.memory ?? Infinity, resources.memory),
    traceParent,
  };
}
