import { createDataset, type Dataset } from "@colgen/learning";
import { ColgenError, type Subject } from "@colgen/model";
import { EXIT } from "../exit";
import { formatFacts } from "../output/facts";
import { counted } from "../output/numbers";
import { print } from "../output/printable";
import { collectProblem, findCollected } from "./collect-problem";
import { type Collect, createEdgeCollector } from "./edges/collect-edges";
import { type DayFlags, describeDays } from "./edges/days";
import { describeFault } from "./problem-fault";
import { listProblemFiles, readProblemFile } from "./problem-files";
import { prepareRootRuns, type RootFlags, type RootRuns } from "./root-runs";

export interface CollectFlags extends RootFlags, DayFlags {
  out: string;
  jobs: number;
}

interface Outcome {
  kind: "collected" | "skipped" | "unfinished" | "failed";
  examples: number;
  text: string;
  /** Whether the fault is colgen's, and not the problem's. */
  isOurs?: boolean;
}

export async function runCollect(
  subject: Subject,
  paths: string[],
  flags: CollectFlags,
): Promise<void> {
  const listed = listProblemFiles(paths);
  // A history's first day has no yesterday.
  const files = listed.slice(flags.history ? 1 : 0);
  if (files.length === 0)
    throw new ColgenError("invalid-input", "--history needs at least two days");
  const dataset = createDataset(flags.out);
  const runs = prepareRootRuns(subject, flags);
  const { signal, narrator } = runs;
  const collect: Collect =
    subject === "edges"
      ? createEdgeCollector(listed, flags, runs)
      : (file) => collectProblem(file, { ...runs, subject });
  const days = subject === "edges" ? describeDays(flags) : undefined;
  const outcomes: Outcome[] = [];
  const seen = new Map<string, string>();
  const queue = files.values();

  const work = async () => {
    for (const path of queue) {
      if (signal.aborted) return;
      const outcome = await collectFile(
        path,
        { dataset, collect, days },
        seen,
        runs,
      ).catch((error) => (signal.aborted ? undefined : failure(path, error)));
      if (!outcome) return;
      outcomes.push(outcome);
      if (["failed", "unfinished"].includes(outcome.kind)) narrator.warn(outcome.text);
      else narrator.say(`[${outcomes.length}/${files.length}] ${outcome.text}`);
    }
  };
  await Promise.all(Array.from({ length: Math.min(flags.jobs, files.length) }, work));

  print(summarise(flags.out, outcomes, files.length - outcomes.length));
  process.exitCode = signal.aborted ? EXIT.interrupted : exitOf(outcomes);
}

/** `seen` has the paths of this run's problems, by hash. */
async function collectFile(
  path: string,
  { dataset, collect, days }: { dataset: Dataset; collect: Collect; days?: string },
  seen: Map<string, string>,
  runs: RootRuns,
): Promise<Outcome> {
  const file = await readProblemFile(path, runs.read);
  const twin = seen.get(file.identity.hash);
  if (twin) return { kind: "skipped", examples: 0, text: `${path}: the same as ${twin}` };
  seen.set(file.identity.hash, path);

  const started = performance.now();
  const stored = findCollected(dataset, file, runs, days);
  const { finished, sizes, settings } =
    stored ?? (await dataset.save(await collect(file)));
  const examples = sizes.length;
  const amount = counted(examples, "example");
  if (!finished) {
    const cause = `the root LP was not solved in ${settings.timeLimit} s`;
    const text = `${path}: ${cause}, and gave ${amount}; a longer --time-limit tries again`;
    return { kind: "unfinished", examples, text };
  }
  if (examples === 0) {
    runs.narrator.warn(`${path}: no examples, as it is too small to need selection`);
  }
  if (stored) return { kind: "skipped", examples, text: `${path}: already collected` };
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  return { kind: "collected", examples, text: `${path}: ${amount} in ${seconds} s` };
}

function failure(path: string, error: unknown): Outcome {
  const isOurs = !(error instanceof ColgenError) || error.code === "internal";
  return { kind: "failed", examples: 0, text: describeFault(path, error), isOurs };
}

function summarise(folder: string, outcomes: Outcome[], left: number): string {
  const kinds = ["collected", "skipped", "unfinished", "failed"].flatMap((kind) => {
    const { length } = outcomes.filter((outcome) => outcome.kind === kind);
    return length > 0 ? `${length} ${kind}` : [];
  });
  return formatFacts({
    dataset: folder,
    problems: kinds.join(", "),
    examples: String(outcomes.reduce((total, { examples }) => total + examples, 0)),
    left: left > 0 && `${counted(left, "problem")}: the same command goes on from here`,
  });
}

function exitOf(outcomes: Outcome[]): number {
  if (outcomes.some(({ isOurs }) => isOurs)) return EXIT.fault;
  if (outcomes.some(({ examples }) => examples > 0)) return EXIT.ok;
  return outcomes.some(({ kind }) => kind === "unfinished") ? EXIT.noPlan : EXIT.badInput;
}
