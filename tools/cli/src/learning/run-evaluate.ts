import {
  createDataset,
  type Dataset,
  type Evaluation,
  type FamilyEvaluation,
  type ModelOrigin,
} from "@colgen/learning";
import type { Family, LoopSubject } from "@colgen/model";
import { EXIT } from "../exit";
import { formatJson, print } from "../output/printable";
import { byFamily } from "./by-family";
import { compareRuns, summariseStrategy } from "./compare-runs";
import { formatEvaluation } from "./evaluation-text";
import { findModel, readAll } from "./evaluation-input";
import type { ProblemFile } from "./problem-files";
import { prepareRootRuns, type RootFlags, type RootRuns } from "./root-runs";
import { scoreClassifier } from "./score-classifier";
import { chooseStrategies } from "./strategies";
import { runsModel } from "./subjects";
import { openTimingLog, timeStrategies, type TimingLog } from "./time-strategies";
import { judgeModel } from "./verdict";

export interface EvaluateFlags extends RootFlags {
  strategies?: string[];
  dataset?: string;
  skipClassifier?: boolean;
  log?: string;
  json?: boolean;
}

interface FamilyWork {
  family: Family;
  files: ProblemFile[];
  /** Absent where nothing asked for needs the model. */
  origin?: ModelOrigin;
}

interface Method {
  strategies: string[];
  skipClassifier?: boolean;
  cache?: Dataset;
  log?: TimingLog;
}

export async function runEvaluate(
  subject: LoopSubject,
  paths: string[],
  flags: EvaluateFlags,
): Promise<void> {
  const { skipClassifier, dataset, log } = flags;
  const strategies = chooseStrategies(subject, flags.strategies);
  const needsModel = !skipClassifier || strategies.some((one) => runsModel(subject, one));
  const runs = prepareRootRuns(subject, flags);
  const work: FamilyWork[] = [];
  const all = await readAll(paths, runs);
  for (const [family, files] of byFamily(all, ({ identity }) => identity.family)) {
    const origin = needsModel ? await findModel(family, files, runs) : undefined;
    work.push({ family, files, origin });
  }
  const method: Method = {
    strategies,
    skipClassifier,
    cache: dataset === undefined ? undefined : createDataset(dataset),
    log: log === undefined ? undefined : openTimingLog(log),
  };

  const families: FamilyEvaluation[] = [];
  try {
    for (const one of work) families.push(await evaluateFamily(one, method, runs));
  } catch (error) {
    if (!runs.signal.aborted) throw error;
    runs.narrator.warn("stopped; with --log and --dataset, the same command resumes");
    process.exitCode = EXIT.interrupted;
    return;
  }
  const evaluation: Evaluation = {
    version: 1,
    subject,
    settings: runs.settings,
    families,
  };
  print(flags.json ? formatJson(evaluation) : formatEvaluation(evaluation));
  const isFaulty = families
    .flatMap(({ problems }) => problems)
    .some(
      (problem) =>
        !problem.boundsAgree ||
        Object.values(problem.runs).some(({ status }) => status === "failed"),
    );
  process.exitCode = isFaulty ? EXIT.fault : EXIT.ok;
}

async function evaluateFamily(
  { family, files, origin }: FamilyWork,
  { strategies, skipClassifier, cache, log }: Method,
  runs: RootRuns<LoopSubject>,
): Promise<FamilyEvaluation> {
  const model = `${family}-${runs.subject}` as const;
  const classifier =
    origin && !skipClassifier
      ? await scoreClassifier(files, { model, folder: origin.folder, cache }, runs)
      : null;
  const timing = { strategies, revision: origin?.revision, log };
  const timed = await timeStrategies(files, timing, runs);
  const problems = files.map(({ identity }, index) => ({
    name: identity.name,
    inTrainingSet: origin?.seen?.has(identity.hash) ?? null,
    ...compareRuns(timed[index]),
  }));
  return {
    family,
    classifier,
    problems,
    strategies: strategies.map((strategy) => summariseStrategy(timed, strategy)),
    ...judgeModel(family, runs.subject, problems),
  };
}
