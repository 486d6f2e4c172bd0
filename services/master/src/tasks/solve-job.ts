import { isDeepStrictEqual } from "node:util";
import type { Snapshot } from "@colgen/jobs";
import { DEFAULTS, familyOf, type Result } from "@colgen/model";
import {
  bestSoFar,
  decodeSettings,
  packResult,
  SubmitJobRequest,
  unpackResult,
  type Streamed,
} from "@colgen/rpc";
import { readRequestSource } from "../read-request";
import { decodeRequest } from "./decode-request";
import { mergeResults, vehiclesBoundOf } from "./merge-results";
import { withResources } from "./solve-call";
import type { JobTask, Solve, TaskControls } from "./task";

/** A search finds many plans a second at first, and each save is a commit. */
const SAVE_MILLISECONDS = 250;
/** What a resumed run gets even if its time is used up. */
const LEAST_SECONDS = 1;

/** One run of a job, from what earlier runs saved. Resolves with the best of them all. */
export async function solveJob(
  task: JobTask,
  parts: Uint8Array[],
  { signal, onEvent }: TaskControls,
  solve: Solve,
): Promise<Snapshot> {
  const started = performance.now();
  const request = decodeRequest(SubmitJobRequest, parts);
  const { problem } = readRequestSource(request);
  const settings = decodeSettings(request.settings, problem);
  const saved = task.saved && unpackResult(task.saved);
  const asked = settings.timeLimit ?? DEFAULTS.timeLimit;
  const timeLimit = Math.max(asked - task.spent, Math.min(asked, LEAST_SECONDS));
  const seconds = () => task.spent + (performance.now() - started) / 1000;

  const streamed: Streamed = { warnings: [] };
  const enough = new AbortController();
  const stop = () => enough.abort();
  let last = figuresOf(saved);
  let savedAt = -Infinity;
  // Progress comes ten times a second, so what is held back here is not held for long.
  const review = () => {
    const isFirstPlan = last.cost === null && streamed.plan !== undefined;
    if (!isFirstPlan && performance.now() - savedAt < SAVE_MILLISECONDS) return;
    const best = mergeResults(saved, bestSoFar(streamed, seconds(), familyOf(problem)));
    // The solver does not know the saved bound, and so cannot stop on it.
    if (saved && (best.gap ?? Infinity) <= (settings.gap ?? 0)) stop();
    if (isDeepStrictEqual(figuresOf(best), last)) return;
    if (best.cost === null) best.reason = "no plan has been found";
    [last, savedAt] = [figuresOf(best), performance.now()];
    onEvent?.({ kind: "snapshot", best: toSnapshot(best) });
  };

  onEvent?.({ kind: "solving", timeLimit });
  signal.addEventListener("abort", stop);
  if (signal.aborted) stop();
  const fresh = await solve(problem, {
    ...withResources(settings, task),
    ...(saved &&
      saved.cost !== null && { from: saved, previous: undefined, fix: undefined }),
    timeLimit,
    signal: enough.signal,
    onProgress(progress) {
      streamed.progress = progress;
      review();
    },
    onPlan(plan) {
      streamed.plan = plan;
      review();
    },
    onWarning(message) {
      streamed.warnings.push(message);
      onEvent?.({ kind: "warning", message });
    },
  }).finally(() => signal.removeEventListener("abort", stop));
  const stats = { ...fresh.stats, seconds: seconds() };
  return toSnapshot(mergeResults(saved, { ...fresh, stats }));
}

/** A change in any of these is worth saving. */
function figuresOf(result: Result | undefined) {
  const { cost = null, bound = null } = result ?? {};
  return { cost, bound, vehiclesBound: vehiclesBoundOf(result) };
}

function toSnapshot(result: Result): Snapshot {
  return { result: packResult(result), cost: result.cost, bound: result.bound };
}
