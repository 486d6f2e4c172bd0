import type { Dataset, ProblemRecord, Provenance } from "@colgen/learning";
import { ColgenError, type LoopSubject } from "@colgen/model";
import { solve } from "@colgen/sdk";
import { collect } from "@colgen/solver";
import type { ProblemFile } from "./problem-files";
import { optionsFor, type RootRuns } from "./root-runs";
import { SUBJECT_RULES } from "./subjects";

/** The settings that change what the examples teach, and their flags. */
const SHAPING = {
  preset: "--preset",
  arcSelection: "--arc-selection",
  relaxation: "--relaxation",
} as const;

/** A solve that stops before this share of its limit did not stop for time. */
const EARLY = 0.9;

/** Solves the root LP for its examples. Rejects if interrupted, or if more time is no use. */
export async function collectProblem(
  { problem, identity }: ProblemFile,
  runs: RootRuns<LoopSubject>,
): Promise<ProblemRecord> {
  const { subject, settings, signal } = runs;
  const started = performance.now();
  const options = optionsFor(identity.name, runs);
  const { examples, finished } = await collect(problem, subject, options);
  if (!finished) {
    signal.throwIfAborted();
    if (performance.now() - started < EARLY * 1000 * settings.timeLimit) {
      // Only a solve's result says why.
      const { status, reason } = await solve(problem, { ...options, root: true });
      const cause = status === "infeasible" ? "infeasible" : "not solved";
      throw new ColgenError("invalid-input", reason ? `${cause}: ${reason}` : cause);
    }
  }
  const isKept = finished || SUBJECT_RULES[subject].keepsUnfinished;
  return { ...identity, subject, settings, finished, examples: isKept ? examples : [] };
}

/** What the dataset holds for the problem, unless a longer time limit may now finish it. */
export function findCollected(
  dataset: Dataset,
  { identity }: ProblemFile,
  { subject, settings }: RootRuns,
  days?: string,
) {
  const stored = dataset.find(subject, identity.hash);
  if (!stored) return undefined;
  refuseOtherSettings(stored, settings);
  if (stored.days !== days) {
    const cause = `the dataset has it as collected with ${stored.days}: use another folder`;
    throw new ColgenError("invalid-input", cause);
  }
  const hadLessTime = (stored.settings.timeLimit ?? 0) < settings.timeLimit;
  return !stored.finished && hadLessTime ? undefined : stored;
}

function refuseOtherSettings(stored: Provenance, settings: Provenance["settings"]): void {
  for (const name of Object.keys(SHAPING) as (keyof typeof SHAPING)[]) {
    const value = stored.settings[name];
    if (value === settings[name]) continue;
    const how = value ? `with ${SHAPING[name]} ${value}` : `without ${SHAPING[name]}`;
    const cause = `the dataset has it as collected ${how}: use another folder`;
    throw new ColgenError("invalid-input", cause);
  }
}
