import type {
  Replan,
  RoutingPlan,
  RoutingProblem,
  RoutingResult,
  SolveOptions,
} from "@colgen/model";
import {
  areKept,
  type Chain,
  edgeKeys,
  type Instance,
  isReversible,
} from "@colgen/routing";
import { withDefaults } from "../defaults";
import { Tally } from "../tally";
import { chooseChains } from "./choose-chains";
import { judgeFor } from "./judge";
import { solveRestricted } from "./solve-restricted";
import { solveWhole, startOf } from "./solve-whole";

/** With less time left than two start-ups and the features take, nothing is fixed. */
const LEAST_SECONDS = { base: 0.4, perLink: 1e-7 };

/**
 * Solves with some of the old plan's edges fixed, and then with none, from the best plan so far.
 * Only the second solve's bounds and status are the user's. The options must be valid.
 */
export async function replan(
  called: number,
  problem: RoutingProblem,
  instance: Instance,
  options: SolveOptions & { from: RoutingPlan },
): Promise<RoutingResult> {
  const { from, previous, onPlan, onProgress, onWarning } = options;
  const { fix = "none" } = options;
  const { timeLimit } = withDefaults(options);
  const elapsed = () => (Date.now() - called) / 1000;
  const warnings: string[] = [];
  const warn = (message: string) => {
    warnings.push(message);
    onWarning?.(message);
  };
  let chains: Chain[] = [];
  let inferenceSeconds = 0;
  const reversible = isReversible(instance);
  const keys = edgeKeys(from, reversible);
  let restricted: Replan["restricted"];
  const finish = (result: RoutingResult): RoutingResult => {
    const keptEdges = areKept(keys, result, reversible).filter(Boolean).length;
    const all = [...warnings, ...(result.warnings ?? [])];
    return {
      ...result,
      ...(all.length > 0 && { warnings: all }),
      replan: {
        fix,
        oldEdges: keys.length,
        fixedEdges: chains.reduce((sum, chain) => sum + chain.length - 1, 0),
        keptEdges,
        keptShare: keys.length > 0 ? keptEdges / keys.length : 1,
        ...(restricted && { restricted }),
      },
      stats: {
        ...result.stats,
        seconds: elapsed(),
        inferenceSeconds: result.stats.inferenceSeconds + inferenceSeconds,
      },
    };
  };
  let best = Infinity;
  const watched: SolveOptions = {
    ...options,
    onProgress:
      onProgress && ((progress) => onProgress({ ...progress, seconds: elapsed() })),
    onPlan:
      onPlan &&
      ((result) => {
        if ((result.cost ?? Infinity) >= best) return;
        best = result.cost ?? Infinity;
        onPlan(finish(result));
      }),
  };

  const left = () => (options.signal?.aborted ? 0 : timeLimit - elapsed());
  const hasTime = () =>
    left() > LEAST_SECONDS.base + LEAST_SECONDS.perLink * instance.size ** 2;
  if (fix !== "none" && hasTime()) {
    const { parts, cost } = startOf(problem, from);
    const tally = new Tally(judgeFor(problem));
    if (cost !== undefined && tally.offer({ parts, cost }))
      watched.onPlan?.(tally.result());
    ({ chains, inferenceSeconds } = await chooseChains(
      { problem, instance, from, previous, fix },
      { ...options, seconds: left() / 2 },
      warn,
    ));
  }
  if (!hasTime()) chains = [];
  let found: RoutingPlan | undefined;
  if (chains.length > 0) {
    const result = await solveRestricted(
      { problem, instance, from, chains },
      { ...watched, timeLimit: left() },
    );
    if (result.cost !== null) {
      found = result;
      restricted = {
        cost: result.cost,
        proved: result.status === "optimal",
        seconds: elapsed(),
      };
    }
  }
  return finish(await solveWhole(called, problem, () => instance, watched, { found }));
}
