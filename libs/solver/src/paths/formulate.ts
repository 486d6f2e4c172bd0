import {
  type Candidate,
  findCostGrid,
  type Flow,
  type Formulation,
  fractionality,
} from "@colgen/engine";
import type { Technique } from "@colgen/model";
import { type Compiled, compileNetwork } from "./compile-network";
import { canAvoidTasks, hasOnlyTasks } from "./graph";
import type { PathNetwork, PathProblem } from "./path-problem";

export interface PathFormulation extends Formulation {
  readonly subproblems: readonly Compiled[];
}

/** Of a valid problem. All that the caller is not asked for is worked out here. */
export function formulate(problem: PathProblem): PathFormulation {
  const numbers = new Map(problem.rows.map(({ id }, row) => [id, row]));
  const rowOf = (id: string) => numbers.get(id) as number;
  const rows = problem.rows.map(({ min = -Infinity, max = Infinity }) => ({
    lower: min,
    upper: max,
  }));
  const subproblems = problem.networks.map((network) => {
    const { maxPaths: upper } = network;
    const countRow =
      upper === undefined ? undefined : rows.push({ lower: -Infinity, upper }) - 1;
    return compileNetwork(network, rowOf, countRow);
  });
  const variables = (problem.variables ?? []).map(({ cost = 0, max, adds = {} }) => ({
    cost,
    lower: 0,
    upper: max,
    indices: Object.keys(adds).map(rowOf),
    values: Object.values(adds),
  }));

  const costs = [
    ...subproblems.map(({ network }) => network.cost),
    variables.map(({ cost }) => cost),
  ];
  // The median, which a few prohibitive costs do not move.
  const paid = Float64Array.from(
    costs.flatMap((list) => [...list].filter(Boolean)),
  ).sort();
  const usualCost = paid.at(paid.length >> 1) ?? 1;
  return {
    rows,
    subproblems,
    variables,
    costGrid: findCostGrid(costs),
    leastCost: 0,
    worstCost:
      subproblems.reduce((sum, one) => sum + one.maxPaths * one.worstPathCost, 0) +
      variables.reduce((sum, { cost, upper }) => sum + cost * upper, 0),
    dualGuess: Float64Array.from(rows, ({ lower, upper }) =>
      lower > 0 ? usualCost : upper < 0 ? -usualCost : 0,
    ),
    repeats: true,
    without: invalidTechniques(problem.networks, subproblems),
    branchCandidates,
  };
}

/** Arc fixing holds for any rows. Rank-1 cuts hold since they are over tasks alone. */
function invalidTechniques(
  networks: readonly PathNetwork[],
  compiled: readonly Compiled[],
): Technique[] {
  // A pool keeps one path for each set of tasks, so that set must decide the column.
  const tasksDecide = (network: PathNetwork) =>
    hasOnlyTasks(network) &&
    !canAvoidTasks(network) &&
    [...network.nodes, ...network.arcs].every(({ adds }) => adds === undefined);
  // Growth bars a return to any node, which only a task's row forbids.
  const mayReturn = (network: PathNetwork, index: number) =>
    compiled[index].hasCycles && !hasOnlyTasks(network);
  return [
    ...(networks.every(tasksDecide) ? [] : (["enumeration"] as const)),
    ...(networks.some(mayReturn) ? (["ng-growth"] as const) : []),
  ];
}

/** The variables, and each network's number of paths. */
function branchCandidates(flows: readonly Flow[], variables: Float64Array): Candidate[] {
  const counts = new Map<number, number>();
  for (const { subproblem, tail, value } of flows)
    if (tail === 0) counts.set(subproblem, (counts.get(subproblem) ?? 0) + value);
  return [
    ...Array.from(variables, (value, variable) => ({
      key: `variable ${variable}`,
      weight: () => 0,
      variable,
      value,
      promise: fractionality(value),
    })),
    ...Array.from(counts, ([own, value]) => ({
      key: `paths ${own}`,
      weight: (subproblem: number, tail: number) =>
        Number(subproblem === own && tail === 0),
      value,
      promise: fractionality(value),
    })),
  ];
}
