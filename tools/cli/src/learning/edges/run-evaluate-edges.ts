import {
  type EdgeEvaluation,
  openModels,
  type ReplanCase,
  scoreModel,
  summariseReplans,
} from "@colgen/learning";
import { ColgenError, type Example, FIXES } from "@colgen/model";
import { labelEdges } from "@colgen/solver";
import { EXIT } from "../../exit";
import { formatJson, print } from "../../output/printable";
import { findModel, readAll } from "../evaluation-input";
import { prepareRootRuns } from "../root-runs";
import type { EvaluateFlags } from "../run-evaluate";
import { refuseUnknownStrategies } from "../strategies";
import { openTimingLog } from "../time-strategies";
import type { DayFlags } from "./days";
import { formatEdgeEvaluation, judgeFixing } from "./evaluation-text";
import { listChanges } from "./list-changes";
import { type Method, tryStrategies } from "./try-strategies";

export interface EdgeFlags extends EvaluateFlags, DayFlags {
  limits?: number[];
}

const STRATEGIES = [...FIXES, "cold"];
const LIMITS = [1, 5];

/** Re-plans changed copies, or each day of a history, under every strategy and limit. */
export async function runEvaluateEdges(paths: string[], flags: EdgeFlags): Promise<void> {
  const { strategies = STRATEGIES, limits = LIMITS, skipClassifier } = flags;
  refuseUnknownStrategies("edges", strategies, STRATEGIES);
  const runs = prepareRootRuns("edges", flags);
  const files = await readAll(paths, runs);
  const needsModel = !skipClassifier || strategies.includes("learned");
  const origin = needsModel ? await findModel("routing", files, runs) : undefined;
  const method: Method = {
    strategies,
    limits,
    revision: origin?.revision,
    log: flags.log === undefined ? undefined : openTimingLog(flags.log),
  };

  const cases: ReplanCase[] = [];
  const examples: Example[] = [];
  try {
    for await (const { yesterday, problem, own, ...names } of listChanges(
      files,
      flags,
      runs,
    )) {
      const tried = await tryStrategies(
        `${names.name}, ${names.scenario}`,
        yesterday,
        problem,
        method,
        runs,
      );
      if (!tried) continue;
      const { plan, ...outcome } = tried;
      cases.push({ ...names, ...outcome });
      const example = labelEdges(yesterday, { problem, plan: own ?? plan });
      if (example) examples.push(example);
    }
  } catch (error) {
    if (!runs.signal.aborted) throw error;
    runs.narrator.warn("stopped; with --log, the same command resumes");
    process.exitCode = EXIT.interrupted;
    return;
  }
  if (cases.length === 0)
    throw new ColgenError(
      "invalid-input",
      "there is no changed problem with a plan to evaluate on",
    );

  const predictor = origin && !skipClassifier && openModels({ folders: [origin.folder] });
  const classifier = predictor
    ? await scoreModel(predictor, "routing-edges", examples).finally(() =>
        predictor.close(),
      )
    : null;
  const summaries = summariseReplans(cases);
  const evaluation: EdgeEvaluation = {
    version: 1,
    subject: "edges",
    classifier,
    cases,
    strategies: summaries,
    verdict: judgeFixing(summaries, cases.length),
  };
  print(flags.json ? formatJson(evaluation) : formatEdgeEvaluation(evaluation));
}
