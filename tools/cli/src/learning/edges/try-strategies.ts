import { createHash } from "node:crypto";
import type { JsonLines, ReplanRun } from "@colgen/learning";
import {
  type Fix,
  OPTIMAL_GAP,
  type RoutingPlan,
  type RoutingProblem,
  type RoutingResult,
} from "@colgen/model";
import { solve } from "@colgen/sdk";
import { type Day, shareKept } from "@colgen/solver";
import { optionsFor, type RootRuns } from "../root-runs";

export interface Method {
  readonly strategies: readonly string[];
  readonly limits: readonly number[];
  readonly revision?: string;
  readonly log?: JsonLines<{ key: string; name: string; result: RoutingResult }>;
}

/** A long run first, whose plan labels the edges. Undefined if it finds none. */
export async function tryStrategies(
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
