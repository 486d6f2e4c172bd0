import { openJsonLines, type JsonLines, type TimedRun } from "@colgen/learning";
import { ColgenError, type Problem, type LoopSubject } from "@colgen/model";
import { solve } from "@colgen/sdk";
import { counted } from "../output/numbers";
import type { ProblemFile } from "./problem-files";
import { optionsFor, type RootRuns } from "./root-runs";
import { runsModel, SUBJECT_RULES } from "./subjects";

export type TimingLog = JsonLines<{ key: string; name: string; run: TimedRun }>;

export interface Timing {
  readonly strategies: string[];
  /** The model's. Logged runs of its other revisions do not count. */
  readonly revision?: string;
  readonly log?: TimingLog;
}

const NO_ANSWER: TimedRun = {
  status: "failed",
  bound: null,
  seconds: 0,
  masterSeconds: 0,
  pricingSeconds: 0,
  inferenceSeconds: 0,
  iterations: 0,
  warnings: [],
};

export function openTimingLog<Entry extends { key: string }>(
  path: string,
): JsonLines<Entry> {
  try {
    return openJsonLines(path);
  } catch (error) {
    throw new ColgenError("invalid-input", `--log: ${(error as Error).message}`);
  }
}

/**
 * Each problem's runs, by strategy. They go one at a time, and in reverse on every other
 * problem, so that a machine that speeds up or slows down favours no strategy.
 */
export async function timeStrategies(
  files: ProblemFile[],
  { strategies, revision, log }: Timing,
  runs: RootRuns<LoopSubject>,
): Promise<Record<string, TimedRun>[]> {
  const { subject, settings, narrator } = runs;
  const total = files.length * strategies.length;
  const timed: Record<string, TimedRun>[] = [];
  let done = 0;
  for (const [index, { problem, identity }] of files.entries()) {
    const byStrategy = Object.fromEntries(strategies.map((name) => [name, NO_ANSWER]));
    for (const strategy of index % 2 ? strategies.toReversed() : strategies) {
      const label = `${identity.name}, ${strategy}`;
      const chosen = { ...settings, [SUBJECT_RULES[subject].setting]: strategy };
      const model = runsModel(subject, strategy) ? revision : undefined;
      const key = JSON.stringify({ problem: identity.hash, model, ...chosen });
      const logged = log?.entries.get(key)?.run;
      const run =
        logged ?? (await timeRun(label, problem, { ...runs, settings: chosen }));
      if (!logged && run.status !== "failed") log?.append({ key, name: label, run });
      byStrategy[strategy] = run;
      const source = logged ? ", from the log" : "";
      narrator.say(`[${++done}/${total}] ${label}: ${describeRun(run)}${source}`);
    }
    timed.push(byStrategy);
  }
  return timed;
}

async function timeRun(
  label: string,
  problem: Problem,
  runs: RootRuns<LoopSubject>,
): Promise<TimedRun> {
  try {
    const result = await solve(problem, { ...optionsFor(label, runs), root: true });
    runs.signal.throwIfAborted();
    const { status, bound, reason, warnings = [], stats } = result;
    const { seconds, masterSeconds, pricingSeconds, inferenceSeconds, iterations } =
      stats;
    const effort = { masterSeconds, pricingSeconds, inferenceSeconds, iterations };
    return { status, bound, seconds, ...effort, reason, warnings };
  } catch (error) {
    if (!(error instanceof ColgenError) || error.code === "invalid-input") throw error;
    runs.narrator.warn(`${label}: ${error.message}`);
    return { ...NO_ANSWER, reason: error.message };
  }
}

function describeRun({ status, seconds, iterations, reason }: TimedRun): string {
  if (status !== "relaxed") return reason ?? status;
  return `${seconds.toFixed(2)} s, ${counted(iterations, "iteration")}`;
}
