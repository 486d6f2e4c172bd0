import type { Subproblem } from "@colgen/engine";
import { type Network, packLists, validateNetwork } from "@colgen/labeling";
import { hasOnlyTasks, sortNodes } from "./graph";
import { amountOf, limitsAt } from "./limits";
import { SINK, SOURCE } from "./path-problem";
import type { Unfolded } from "./unfold";

/** With the node itself, the usual ng8. */
const NEIGHBOURS = 7;

export interface Compiled extends Subproblem {
  /** By node: the caller's id. */
  readonly ids: readonly string[];
  /** No path of a solution costs more. */
  readonly worstPathCost: number;
  readonly hasCycles: boolean;
}

/** Each path adds 1 to `countRow`, where there is one. */
export function compileNetwork(
  given: Unfolded,
  rowOf: (id: string) => number,
  countRow: number | undefined,
): Compiled {
  const sorted = sortNodes(given.nodes, given.arcs);
  const nodes = [undefined, ...sorted.nodes, undefined];
  const ids = [SOURCE, ...sorted.nodes.map(({ id }) => id), SINK];
  const numbers = new Map(ids.map((id, node) => [id, node]));
  const { arcs, fixedCost = 0 } = given;
  const resources = Object.entries(given.resources ?? {});
  // The kernel needs a main resource, though no arc may use it.
  if (resources.length === 0) resources.push(["", 1]);
  const limits = nodes.flatMap((node) => resources.map((one) => limitsAt(node, one)));
  const tail = Int32Array.from(arcs, ({ from }) => numbers.get(from) as number);
  const head = Int32Array.from(arcs, ({ to }) => numbers.get(to) as number);

  const entries = arcs.flatMap(({ from, adds }, arc) => {
    const sums = new Map<number, number>();
    if (from === SOURCE && countRow !== undefined) sums.set(countRow, 1);
    for (const amounts of [adds, nodes[head[arc]]?.adds])
      for (const [id, amount] of Object.entries(amounts ?? {}))
        sums.set(rowOf(id), (sums.get(rowOf(id)) ?? 0) + amount);
    return [...sums].map(([row, value]) => ({ arc, row, value }));
  });
  const network: Network = {
    nodeCount: nodes.length,
    resourceCount: resources.length,
    source: 0,
    sink: nodes.length - 1,
    task: Int32Array.from(nodes, (node) => (node?.task ? rowOf(node.task) : -1)),
    lower: Float64Array.from(limits, ([lower]) => lower),
    upper: Float64Array.from(limits, ([, upper]) => upper),
    tail,
    head,
    cost: Float64Array.from(
      arcs,
      ({ from, cost = 0 }) => cost + (from === SOURCE ? fixedCost : 0),
    ),
    use: Float64Array.from(
      arcs.flatMap(({ use }) => resources.map(([name]) => amountOf(use, name))),
    ),
    earliest: new Float64Array(),
    latest: new Float64Array(),
    entryArc: Int32Array.from(entries, ({ arc }) => arc),
    entryRow: Int32Array.from(entries, ({ row }) => row),
    entryValue: Float64Array.from(entries, ({ value }) => value),
  };
  validateNetwork(network);

  const hasCycles = sorted.cycle !== undefined;
  return {
    network,
    ids: ids.map((id) => given.origins?.get(id) ?? id),
    hasCycles,
    worstPathCost: worstPathCost(network, hasCycles && !hasOnlyTasks(given)),
    maxPaths: given.maxPaths ?? new Set(network.task.filter((row) => row >= 0)).size,
    neighbours: packLists(hasCycles ? nearestTasks(network) : nodes.map(() => [])),
    twoCycle: false,
    tightening: { resources: resources.length, neighbours: Infinity },
  };
}

/** Between two arcs that use the main resource, a path enters no node twice. */
function worstPathCost(network: Network, revisits: boolean): number {
  const { nodeCount, resourceCount, sink, head, cost, use, upper } = network;
  const dearest = new Float64Array(nodeCount);
  let leastUse = Infinity;
  head.forEach((node, arc) => {
    dearest[node] = Math.max(dearest[node], cost[arc]);
    leastUse = Math.min(leastUse, use[arc * resourceCount] || Infinity);
  });
  const stretches = revisits ? 1 + Math.floor(upper[sink * resourceCount] / leastUse) : 1;
  return stretches * dearest.reduce((sum, one) => sum + one, 0);
}

/** Only tasks are remembered, since a solution may well return to another node. */
function nearestTasks({ task, tail, head, cost }: Network): number[][] {
  const sets = Array.from(task, () => new Set<number>());
  const add = (node: number, other: number) => {
    if (task[node] >= 0 && task[other] >= 0 && sets[node].size < NEIGHBOURS)
      sets[node].add(other);
  };
  for (const arc of [...cost.keys()].sort((a, b) => cost[a] - cost[b])) {
    add(head[arc], tail[arc]);
    add(tail[arc], head[arc]);
  }
  return sets.map((set) => [...set]);
}
