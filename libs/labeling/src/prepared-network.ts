import { isOrdered, type Network } from "./network";

/** What labeling needs of a network, whatever the duals. */
export interface PreparedNetwork {
  /** Arcs by node, in the kernel's layout of lists. */
  readonly incoming: Int32Array;
  readonly outgoing: Int32Array;
  /** By resource: a backward value is this less the latest forward value. */
  readonly mirror: Float64Array;
  /** By arc, the arc that runs the other way; only if limits and uses are symmetric. */
  readonly reverse: Int32Array | undefined;
  readonly taskCount: number;
  readonly ordered: boolean;
}

/** Far below the slack that formulations leave in their limits. */
const SYMMETRY_TOLERANCE = 1e-13;

const prepared = new WeakMap<Network, PreparedNetwork>();

export function prepareNetwork(network: Network): PreparedNetwork {
  let found = prepared.get(network);
  if (!found) {
    const { nodeCount, resourceCount, source, sink, lower, upper } = network;
    const incoming = groupArcs(network.head, nodeCount);
    const outgoing = groupArcs(network.tail, nodeCount);
    const mirror = Float64Array.from(
      { length: resourceCount },
      (_, r) => lower[source * resourceCount + r] + upper[sink * resourceCount + r],
    );
    const ordered = isOrdered(network);
    const reverse = ordered
      ? undefined
      : findReverse(network, incoming, outgoing, mirror);
    const taskCount = network.task.reduce((most, task) => Math.max(most, task + 1), 0);
    found = { incoming, outgoing, mirror, reverse, taskCount, ordered };
    prepared.set(network, found);
  }
  return found;
}

/** nodeCount + 1 offsets into the array itself, then each node's arcs. */
export function groupArcs(ends: Int32Array, nodeCount: number): Int32Array {
  const lists = new Int32Array(nodeCount + 1 + ends.length);
  for (let arc = 0; arc < ends.length; arc++) lists[ends[arc] + 1]++;
  lists[0] = nodeCount + 1;
  for (let node = 0; node < nodeCount; node++) lists[node + 1] += lists[node];
  const next = lists.slice(0, nodeCount);
  for (let arc = 0; arc < ends.length; arc++) lists[next[ends[arc]]++] = arc;
  return lists;
}

function findReverse(
  network: Network,
  incoming: Int32Array,
  outgoing: Int32Array,
  mirror: Float64Array,
): Int32Array | undefined {
  const { nodeCount, resourceCount, source, sink, tail, head, use } = network;
  const { lower, upper, earliest, latest } = network;
  const twin = (node: number) => (node === source ? sink : node === sink ? source : node);
  const differ = (a: number, b: number, resource: number) =>
    !(Math.abs(a - b) <= SYMMETRY_TOLERANCE * Math.abs(mirror[resource]));

  const reverse = new Int32Array(tail.length);
  const arcTo = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    const other = twin(node);
    for (let r = 0; r < resourceCount; r++) {
      const reflected = mirror[r] - upper[other * resourceCount + r];
      if (differ(lower[node * resourceCount + r], reflected, r)) return undefined;
    }
    for (let at = outgoing[other]; at < outgoing[other + 1]; at++) {
      arcTo[head[outgoing[at]]] = outgoing[at];
    }
    for (let at = incoming[node]; at < incoming[node + 1]; at++) {
      const arc = incoming[at];
      const back = arcTo[twin(tail[arc])];
      if (tail[back] !== other || head[back] !== twin(tail[arc])) return undefined;
      for (let r = 0; r < resourceCount; r++) {
        if (use[arc * resourceCount + r] !== use[back * resourceCount + r])
          return undefined;
      }
      const reflected = mirror[0] - latest[back] + use[arc * resourceCount];
      if (earliest.length > 0 && differ(earliest[arc], reflected, 0)) return undefined;
      reverse[arc] = back;
    }
  }
  // Parallel arcs would share one reverse.
  return reverse.every((back, arc) => reverse[back] === arc) ? reverse : undefined;
}

/** The arcs of the path through `nodes`, or undefined if one is missing. */
export function arcsAlong(
  network: Network,
  nodes: readonly number[],
): number[] | undefined {
  const arcs = nodes
    .slice(1)
    .map(
      (node, at) =>
        arcsFrom(network, nodes[at]).find((arc) => network.head[arc] === node) ?? -1,
    );
  return arcs.includes(-1) ? undefined : arcs;
}

export function arcsFrom(network: Network, node: number): Int32Array {
  const { outgoing } = prepareNetwork(network);
  return outgoing.subarray(outgoing[node], outgoing[node + 1]);
}
