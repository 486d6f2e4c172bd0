import { arcsByTail, hasOnlyTasks } from "./graph";
import { amountOf, limitsAt } from "./limits";
import {
  type PathArc,
  type PathNetwork,
  type PathNode,
  SINK,
  SOURCE,
} from "./path-problem";

export interface Unfolded extends PathNetwork {
  /** By node: the caller's node that it is a state of. Absent where they are the same. */
  readonly origins?: ReadonlyMap<string, string>;
}

/**
 * The engine branches on arcs. Where paths share a node and have resources, flows can be
 * whole and yet not split into whole paths within the limits, and the tree ends unproved.
 */
export function needsUnfolding(network: PathNetwork): boolean {
  return Object.keys(network.resources ?? {}).length > 0 && !hasOnlyTasks(network);
}

/**
 * The same paths with no resources: one node for each state in which a node is reached.
 * Any split of whole flows is then a solution (Valério de Carvalho, 1999). A network that
 * would pass `mostArcs` is returned as it is.
 */
export function unfold(network: PathNetwork, mostArcs: number): Unfolded {
  const resources = Object.entries(network.resources ?? {});
  const given = new Map(network.nodes.map((node) => [node.id, node]));
  const outgoing = arcsByTail(network.arcs);
  const states = new Map([[SOURCE, { origin: SOURCE, held: resources.map(() => 0) }]]);
  const nodes: PathNode[] = [];
  const arcs: PathArc[] = [];
  for (const [from, { origin, held: before }] of states) {
    for (const { to: head, cost, use, adds } of outgoing.get(origin) ?? []) {
      const node = given.get(head);
      const held = resources.map((resource, at) => {
        const [lower, upper] = limitsAt(node, resource);
        const value = Math.max(lower, before[at] + amountOf(use, resource[0]));
        return value <= upper ? value : Infinity;
      });
      if (held.includes(Infinity)) continue;
      const to = node ? `${held.join()} ${head}` : SINK;
      if (arcs.push({ from, to, cost, adds }) > mostArcs) return network;
      if (!node || states.has(to)) continue;
      states.set(to, { origin: head, held });
      nodes.push({ id: to, task: node.task, adds: node.adds });
    }
  }
  const origins = new Map([...states].map(([id, { origin }]) => [id, origin]));
  return { ...network, resources: undefined, nodes, arcs, origins };
}
