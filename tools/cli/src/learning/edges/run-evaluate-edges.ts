import { createHash } from "node:crypto";
import {
  type EdgeEvaluation,
  type JsonLines,
  openModels,
  type ReplanCase,
  type ReplanRun,
  scoreModel,
  summariseReplans,
} from "@colgen/learning";
import {
  ColgenError,
  type Example,
  type Fix,
  FIXES,
  OPTIMAL_GAP,
  type RoutingPlan,
  type RoutingProblem,
  type RoutingResult,
} from "@colgen/model";
import { solve } from "@colgen/sdk";
import { type Day, labelEdges, shareKept } from "@colgen/solver";
import { EXIT } from "../../exit";
import { formatJson, print } from "../../output/printable";
import { findModel, readAll } from "../evaluation-input";
import { describeFault } from "../problem-fault";
import type { ProblemFile } from "../problem-files";
import { optionsFor, prepareRootRuns, type RootRuns } from "../root-runs";
import type { EvaluateFlags } from "../run-evaluate";
import { openTimingLog } from "../time-strategies";
import { changeDays, type DayFlags, readDay, readOwnPlan } from "./days";
import { formatEdgeEvaluation, judgeFixing } from "./evaluation-text";

export interface EdgeFlags extends EvaluateFlags, DayFlags {
  limits?: number[];
}

const STRATEGIES = [...FIXES, "cold"];
const LIMITS = [1, 5];

interface Method {
  readonly strategies: readonly string[];
  readonly limits: readonly number[];
  readonly revision?: string;
  readonly log?: JsonLines<{ key: string; name: string; result: RoutingResult }>;
}

/** Re-plans changed copies, or each day of a history, under every strategy and limit. */
export async function runEvaluateEdges(paths: string[], flags: EdgeFlags): Promise<void> {
  const { strategies = STRATEGIES, limits = LIMITS, skipClassifier } = flags;
  const unknown = strategies.find((strategy) => !STRATEGIES.includes(strategy));
  if (unknown !== undefined) {
    const cause = `edges have no strategy "${unknown}": use ${STRATEGIES.join(", ")}`;
    throw new ColgenError("invalid-input", `--strategies: ${cause}`);
  }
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
      const tried = await tryAll(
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

async function* listChanges(
  files: readonly ProblemFile[],
  flags: DayFlags,
  runs: RootRuns,
) {
  for (const [index, file] of (flags.history ? files.slice(0, -1) : files).entries()) {
    const yesterday = await readDay(file, runs).catch((error: unknown) => {
      if (!(error instanceof ColgenError)) throw error;
      runs.narrator.warn(describeFault(file.path, error));
    });
    if (!yesterday) continue;
    if (flags.history) {
      const { path, problem, identity } = files[index + 1];
      const own = await readOwnPlan(path, problem as RoutingProblem).catch(
        (error: unknown) => {
          if (!(error instanceof ColgenError)) throw error;
          // The others are reported when their day becomes yesterday.
          if (index + 2 === files.length) runs.narrator.warn(describeFault(path, error));
          return undefined;
        },
      );
      yield {
        yesterday,
        problem: problem as RoutingProblem,
        own,
        name: identity.name,
        scenario: `after ${file.identity.name}`,
      };
      continue;
    }
    // Odd, where `collect` has even ones, so that the changes are unseen.
    const seed = 2 * (((runs.settings.seed ?? 1) % 1e6) + index) + 1;
    for (const day of changeDays(yesterday.problem, flags, seed))
      yield { yesterday, own: undefined, name: file.identity.name, ...day };
  }
}

/** A long run first, whose plan labels the edges. Undefined if it finds none. */
async function tryAll(
  label: string,
  yesterday: Day,
  problem: RoutingProblem,
  method: Method,
  runs: RootRuns,
) {
  const { settings, narrator } = runs;
  const digest = createHash("sha256")
    .update(
      JSON.stringify([
        problem,
        yesterday.plan.routes.map(({ stops }) => stops.map(({ id }) => id)),
      ]),
    )
    .digest("hex");
  const run = async (strategy: string, changes: { timeLimit: number; seed?: number }) => {
    const name = `${label}, ${strategy} in ${changes.timeLimit} s`;
    const model = strategy === "learned" ? method.revision : undefined;
    const key = JSON.stringify({ digest, strategy, model, ...settings, ...changes });
    const start = strategy !== "cold" && {
      from: yesterday.plan,
      previous: yesterday.problem,
      fix: strategy as Fix,
    };
    const logged = method.log?.entries.get(key)?.result;
    const result =
      logged ??
      (await solve(problem, { ...optionsFor(name, runs), ...start, ...changes }));
    runs.signal.throwIfAborted();
    if (!logged) method.log?.append({ key, name, result });
    narrator.say(
      `${name}: ${result.cost ?? result.reason}${logged ? ", from the log" : ""}`,
    );
    return result;
  };

  // Under another seed, or it would favour the strategy that it repeats.
  const long = await run("none", {
    timeLimit: settings.timeLimit,
    seed: (settings.seed ?? 1) + 1,
  });
  if (long.cost === null) return void narrator.warn(`${label}: ${long.reason}`);
  const tried: ReplanRun[] = [];
  for (const limit of method.limits) {
    for (const strategy of method.strategies) {
      const { cost, bound, stats, replan, routes } = await run(strategy, {
        timeLimit: limit,
      });
      tried.push({
        ...{ strategy, limit, cost, bound, seconds: stats.seconds },
        keptShare:
          replan?.keptShare ?? shareKept(yesterday.plan, { problem, plan: { routes } }),
        fixedShare: replan ? replan.fixedEdges / (replan.oldEdges || 1) : 0,
        restricted: replan?.restricted,
      });
    }
  }
  const bestCost = Math.min(long.cost, ...tried.map(({ cost }) => cost ?? Infinity));
  const isOptimal = [long, ...tried].some(
    ({ bound }) => (bound ?? -Infinity) >= bestCost * (1 - OPTIMAL_GAP),
  );
  return { plan: long as RoutingPlan, bestCost, isOptimal, runs: tried };
}
