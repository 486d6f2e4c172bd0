import {
  branchAndPrice,
  type Counts,
  type EngineOptions,
  type LedgerState,
  NO_COUNTS,
  type Outcome,
  type Path,
} from "@colgen/engine";
import { loadLpBackend } from "@colgen/lp";
import { OPTIMAL_GAP } from "@colgen/model";
import { createChecker, type Solution } from "./check-paths";
import { formulate, type PathFormulation } from "./formulate";
import type { PathProblem } from "./path-problem";
import { splitFlows } from "./split-flows";
import { needsUnfolding, unfold } from "./unfold";

/**
 * The most arcs to unfold a network into: at once, and after a search that ended unproved.
 * Estimates: an exact round on the first takes milliseconds, and the second stays within
 * the kernel's limit on nodes.
 */
const UNFOLDED_ARCS = [50_000, 199_000];
/** As for routing: about where a dense inverse outgrows the cache. */
const DENSE_ROWS = 700;

export interface Listeners {
  onSolution(solution: Solution, cost: number): void;
  onBound(bound: number, counts: Counts): void;
}

type Options = Pick<EngineOptions, "pricer" | "gap" | "memory">;

/** Searches a valid problem, and blocks its thread meanwhile. */
export async function provePaths(
  problem: PathProblem,
  options: Options,
  listeners: Listeners,
  unfoldedArcs = UNFOLDED_ARCS,
): Promise<Outcome["status"]> {
  const lp = await loadLpBackend(problem.rows.length <= DENSE_ROWS ? "dense" : "highs");
  const check = createChecker(problem);
  let best = Infinity;
  let earlier: Counts = NO_COUNTS;
  let folded = Infinity;
  for (const mostArcs of unfoldedArcs) {
    const networks = problem.networks.map((network) =>
      needsUnfolding(network) ? unfold(network, mostArcs) : network,
    );
    if (networks.filter(needsUnfolding).length === folded) continue;
    folded = networks.filter(needsUnfolding).length;

    const plain = formulate({ ...problem, networks });
    const name = (paths: readonly Path[], variables: Float64Array): Solution => ({
      paths: namePaths(problem, plain, paths),
      variables: Array.from(variables, (value) => Math.round(value) + 0),
    });
    const accept = (solution: Solution, cost: number) => {
      if (cost < best) listeners.onSolution(solution, (best = cost));
    };
    const formulation: PathFormulation = {
      ...plain,
      // The engine records only whole columns, and has no branch for whole flows.
      branchCandidates(flows, variables) {
        const paths = splitFlows(flows);
        const solution = paths && name(paths, variables);
        const verdict = solution && check(solution);
        if (solution && typeof verdict === "object") accept(solution, verdict.cost);
        return plain.branchCandidates?.(flows, variables) ?? [];
      },
    };
    const publish = ({ bound, counts }: Omit<LedgerState, "work">) =>
      listeners.onBound(bound, sum(earlier, counts));
    const outcome = await branchAndPrice(formulation, {
      ...options,
      lp,
      host: {
        exchange(state) {
          publish(state);
          return { solution: { paths: [], cost: best }, paths: [] };
        },
        onSolution: (paths, cost, variables = new Float64Array()) =>
          accept(name(paths, variables), cost),
      },
    });
    publish(outcome);
    if (outcome.status !== "unfinished") return outcome.status;
    // The engine has not heard of a solution that came from its last node.
    if (outcome.bound >= best * (1 - Math.max(options.gap ?? 0, OPTIMAL_GAP)))
      return "finished";
    earlier = sum(earlier, outcome.counts);
  }
  return "unfinished";
}

function namePaths(
  { networks }: PathProblem,
  { subproblems }: PathFormulation,
  paths: readonly Path[],
): Solution["paths"] {
  const named = new Map<string, Solution["paths"][number]>();
  for (const { subproblem, nodes } of paths) {
    const key = `${subproblem}:${nodes.join()}`;
    const path = named.get(key) ?? {
      network: networks[subproblem].id,
      nodes: nodes.slice(1, -1).map((node) => subproblems[subproblem].ids[node]),
      count: 0,
    };
    path.count++;
    named.set(key, path);
  }
  return [...named.values()];
}

function sum(earlier: Counts, later: Counts): Counts {
  const counts = { ...later };
  for (const name of Object.keys(counts) as (keyof Counts)[])
    counts[name] += earlier[name];
  return counts;
}
