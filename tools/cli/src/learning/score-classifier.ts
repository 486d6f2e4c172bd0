import {
  openModels,
  scoreModel,
  sumFigures,
  type Dataset,
  type FamilyEvaluation,
  type Figures,
} from "@colgen/learning";
import type { Example, ModelName, LoopSubject } from "@colgen/model";
import { counted } from "../output/numbers";
import { collectProblem, findCollected } from "./collect-problem";
import { describeFault } from "./problem-fault";
import type { ProblemFile } from "./problem-files";
import type { RootRuns } from "./root-runs";

export interface Scoring {
  readonly model: ModelName;
  readonly folder: string;
  readonly cache?: Dataset;
}

/** The model's figures on the examples of these problems, held one problem at a time. */
export async function scoreClassifier(
  files: ProblemFile[],
  { model, folder, cache }: Scoring,
  runs: RootRuns<LoopSubject>,
): Promise<FamilyEvaluation["classifier"]> {
  const { narrator, signal } = runs;
  const predictor = openModels({ folders: [folder] });
  const parts: Figures[] = [];
  try {
    for (const [index, file] of files.entries()) {
      const { name } = file.identity;
      const examples = await examplesOf(file, cache, runs).catch((error: unknown) => {
        signal.throwIfAborted();
        narrator.warn(`${describeFault(name, error)}; the classifier's figures omit it`);
      });
      if (!examples) continue;
      parts.push(await scoreModel(predictor, model, examples, signal));
      const amount = counted(examples.length, "example");
      narrator.say(`[${index + 1}/${files.length}] ${name}: scored on ${amount}`);
    }
  } finally {
    await predictor.close();
  }
  return parts.length > 0 ? { ...sumFigures(parts), problems: parts.length } : null;
}

async function examplesOf(
  file: ProblemFile,
  cache: Dataset | undefined,
  runs: RootRuns<LoopSubject>,
): Promise<readonly Example[]> {
  const stored = cache && findCollected(cache, file, runs);
  const record = stored
    ? { ...stored, examples: stored.readExamples() }
    : await collectProblem(file, runs);
  if (!stored) await cache?.save(record);
  if (record.examples.length > 0) return record.examples;
  throw new Error(record.finished ? "it gave no examples" : "the time limit came first");
}
