import { existsSync } from "node:fs";
import {
  createDataset,
  readModelOrigin,
  SHIPPED_MODELS,
  type Dataset,
  type Evaluation,
  type FamilyEvaluation,
  type ModelOrigin,
} from "@colgen/learning";
import { ColgenError, parseSettings, type Family, type Subject } from "@colgen/model";
import { EXIT } from "../exit";
import { formatJson, print } from "../output/printable";
import { byFamily } from "./by-family";
import { compareRuns, summariseStrategy } from "./compare-runs";
import { formatEvaluation } from "./evaluation-text";
import { describeFault } from "./problem-fault";
import { listProblemFiles, readProblemFile, type ProblemFile } from "./problem-files";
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
  subject: Subject,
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

/** Leaves out, with a warning, copies and what cannot be read or solved as asked. */
async function readAll(paths: string[], runs: RootRuns): Promise<ProblemFile[]> {
  const files = new Map<string, ProblemFile>();
  for (const path of listProblemFiles(paths)) {
    try {
      const file = await readProblemFile(path, runs.read);
      parseSettings(runs.settings, file.problem);
      const twin = files.get(file.identity.hash);
      if (twin) runs.narrator.warn(`${path}: the same as ${twin.identity.name}`);
      else files.set(file.identity.hash, file);
    } catch (error) {
      if (!(error instanceof ColgenError)) throw error;
      runs.narrator.warn(describeFault(path, error));
    }
  }
  if (files.size > 0) return [...files.values()];
  throw new ColgenError("invalid-input", "there is no problem left to evaluate on");
}

async function findModel(
  family: Family,
  files: ProblemFile[],
  { subject, models, narrator }: RootRuns,
): Promise<ModelOrigin> {
  if (models && !existsSync(models)) {
    throw new ColgenError("invalid-input", `--models: ${models}: no such folder`);
  }
  const name = `${family}-${subject}` as const;
  const origin = await readModelOrigin(
    [...(models ? [models] : []), SHIPPED_MODELS],
    name,
  );
  if (models && origin.folder !== models) {
    narrator.warn(`${models} has no ${name} model, so this evaluates the package's`);
  }
  for (const { identity } of files) {
    if (!origin.seen?.has(identity.hash)) continue;
    narrator.warn(
      `${identity.name} was in the training set of ${name}, which flatters it`,
    );
  }
  return origin;
}

async function evaluateFamily(
  { family, files, origin }: FamilyWork,
  { strategies, skipClassifier, cache, log }: Method,
  runs: RootRuns,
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
