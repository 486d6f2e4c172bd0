import type { ProblemRecord } from "@colgen/learning";
import type { Example } from "@colgen/model";
import { type Day, labelEdges } from "@colgen/solver";
import { type ProblemFile, readProblemFile } from "../problem-files";
import type { RootRuns } from "../root-runs";
import { changeDays, type DayFlags, describeDays, planDay, readDay } from "./days";

export type Collect = (file: ProblemFile) => Promise<ProblemRecord>;

/** With `history`, each of `paths` is the day after the one before it. Otherwise days are generated. */
export function createEdgeCollector(
  paths: readonly string[],
  flags: DayFlags,
  runs: RootRuns,
): Collect {
  const { settings } = runs;

  // Yesterday is solved afresh, so that a record is the same under any `--jobs`, and after resuming.
  async function fromHistory(file: ProblemFile) {
    const before = paths[paths.indexOf(file.path) - 1];
    const yesterday = await readDay(await readProblemFile(before, runs.read), runs);
    return [labelEdges(yesterday, await readDay(file, runs, yesterday))];
  }

  async function fromCopies(file: ProblemFile) {
    const { name, hash } = file.identity;
    const base: Day = await readDay(file, runs);
    const examples: (Example | undefined)[] = [];
    // Even, where `evaluate` has odd ones. By the hash, so that problems differ in their scenarios.
    const seed = 2 * (((settings.seed ?? 1) % 1e6) + parseInt(hash.slice(0, 4), 16));
    for (const { problem, scenario } of changeDays(base.problem, flags, seed)) {
      const plan = await planDay(`${name}, ${scenario}`, problem, runs, base);
      if (plan) examples.push(labelEdges(base, { problem, plan }));
    }
    return examples;
  }

  return async (file) => {
    const examples = await (flags.history ? fromHistory : fromCopies)(file);
    return {
      ...file.identity,
      subject: "edges",
      settings,
      days: describeDays(flags),
      finished: true,
      examples: examples.filter((example) => example !== undefined),
    };
  };
}
