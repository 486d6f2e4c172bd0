import { listAt, type Lists } from "@colgen/labeling";
import type { Arcs } from "./arcs";
import type { Grid } from "./grid";

/**
 * The ng-routes of some arcs, as a graph. A state is a visit on a grid, with the neighbours
 * that are remembered there. The edges that no memory affects leave from the state that
 * remembers all, and the visit's other states lead to it.
 */
export interface StateGraph {
  /** By state. A node of -1 is the return to the depot. */
  readonly node: number[];
  readonly first: number[];
  readonly last: number[];
  /** By state, and one more: its first edge. The edges from the depot come after all these. */
  readonly starts: number[];
  /** By edge. An arc of -1 leads to the same visit's fullest memory. */
  readonly head: number[];
  readonly shift: number[];
  readonly arc: number[];
  /** By grid and visit: the states that remember most and nothing, or -1. */
  readonly fullest: Int32Array[];
  readonly emptiest: Int32Array[];
}

const ALL = -1;

export function buildStateGraph(
  grids: readonly Grid[],
  arcs: Arcs,
  neighbours: Lists,
): StateGraph {
  const graph: StateGraph = {
    ...{ node: [], first: [], last: [], starts: [], head: [], shift: [], arc: [] },
    ...{ fullest: [], emptiest: [] },
  };
  const memories = new Memories(arcs, neighbours);
  const departures = grids.flatMap((grid) => addGrid(graph, grid, arcs, memories));
  graph.starts.push(graph.head.length);
  for (const edge of departures) addEdge(graph, ...edge);
  return graph;
}

type Edge = [head: number, shift: number, arc: number];

function addEdge(graph: StateGraph, head: number, shift: number, arc: number): void {
  graph.head.push(head);
  graph.shift.push(shift);
  graph.arc.push(arc);
}

/** Adds the states that a route can reach, and returns the edges from the depot. */
function addGrid(graph: StateGraph, grid: Grid, arcs: Arcs, memories: Memories): Edge[] {
  const depot = arcs.nodes - 1;
  const base = graph.node.length;
  const { clock } = grid;
  const nodeOf = new Int32Array(clock.starts[arcs.nodes]);
  for (let node = 0; node <= depot; node++)
    nodeOf.fill(node, clock.starts[node], clock.starts[node + 1]);
  const [visits, masks]: number[][] = [[], []];
  const known = new Map<number, number>();
  const stateOf = (visit: number, mask: number) => {
    const key = (mask + 1) * nodeOf.length + visit;
    let state = known.get(key);
    if (state === undefined) {
      const node = nodeOf[visit];
      known.set(key, (state = graph.node.push(node < depot ? node : -1) - 1));
      graph.first.push(grid.first[node]);
      graph.last.push(grid.last[node]);
      visits.push(visit);
      masks.push(mask);
    }
    return state;
  };
  const outOf = (node: number) => {
    const at = grid.type * arcs.nodes + node;
    return [arcs.starts[at], arcs.starts[at + 1]];
  };
  const [begin, end] = [outOf(0)[0], outOf(depot)[1]];
  const shifts = Float64Array.from({ length: end - begin }, (_, at) =>
    grid.shift(arcs.tail[begin + at], arcs.head[begin + at]),
  );
  const enter = (visit: number, mask: number) =>
    stateOf(visit, memories.matter[nodeOf[visit]] ? mask : ALL);
  const byVisit = (state: (visit: number) => number) =>
    nodeOf.map((node, visit) => (grid.last[node] < 0 ? -1 : state(visit)));
  const fullest = byVisit((visit) => stateOf(visit, ALL));
  const emptiest = byVisit((visit) => enter(visit, 0));
  graph.fullest.push(fullest);
  graph.emptiest.push(emptiest);

  for (let state = base; state < graph.node.length; state++) {
    const [node, visit, mask] = [
      graph.node[state],
      visits[state - base],
      masks[state - base],
    ];
    graph.starts.push(graph.head.length);
    if (node < 0) continue;
    if (mask !== ALL) addEdge(graph, fullest[visit], 0, -1);
    const [from, to] = outOf(node);
    for (let arc = from; arc < to; arc++) {
      if (shifts[arc - begin] === Infinity || memories.affect[arc] === +(mask === ALL))
        continue;
      const next = memories.after(arc, Math.max(0, mask));
      const head = clock.after(visit, node, arcs.head[arc]);
      if (next >= 0 && head >= 0)
        addEdge(graph, enter(head, next), shifts[arc - begin], arc);
    }
  }
  const departures: Edge[] = [];
  for (let arc = outOf(depot)[0]; arc < end; arc++) {
    const shift = shifts[arc - begin];
    if (shift < Infinity)
      departures.push([emptiest[clock.starts[arcs.head[arc]]], shift, arc]);
  }
  return departures;
}

/** What each arc does to a memory, which has a bit for each of its customer's neighbours. */
class Memories {
  /** By arc: 1 if it depends on the memory. By node: 1 if any of its arcs does. */
  readonly affect: Uint8Array;
  readonly matter: Uint8Array;
  /** By arc: the bit that bars it, the tail's bit at the head, and pairs of bits that carry over. */
  private readonly barring: Int32Array;
  private readonly gained: Int32Array;
  private readonly starts: Int32Array;
  private readonly carried: number[] = [];

  constructor(arcs: Arcs, neighbours: Lists) {
    const sets = Array.from({ length: arcs.nodes }, (_, node) =>
      listAt(neighbours, node),
    );
    const bitOf = (node: number, other: number) => {
      const at = sets[node].indexOf(other);
      return at < 0 ? 0 : 1 << at;
    };
    this.affect = new Uint8Array(arcs.size);
    this.matter = new Uint8Array(arcs.nodes);
    [this.barring, this.gained] = [0, 1].map(() => new Int32Array(arcs.size));
    this.starts = new Int32Array(arcs.size + 1);
    for (let arc = 0; arc < arcs.size; arc++) {
      const [tail, head] = [arcs.tail[arc], arcs.head[arc]];
      this.barring[arc] = bitOf(tail, head);
      this.gained[arc] = bitOf(head, tail);
      for (let at = 0; at < sets[tail].length; at++) {
        const bit = bitOf(head, sets[tail][at]);
        if (bit) this.carried.push(1 << at, bit);
      }
      this.starts[arc + 1] = this.carried.length;
      if (this.barring[arc] || this.starts[arc + 1] > this.starts[arc])
        this.affect[arc] = this.matter[tail] = 1;
    }
  }

  /** -1 if the memory bars the arc. */
  after(arc: number, mask: number): number {
    if (mask & this.barring[arc]) return -1;
    let next = this.gained[arc];
    for (let at = this.starts[arc]; at < this.starts[arc + 1]; at += 2)
      if (mask & this.carried[at]) next |= this.carried[at + 1];
    return next;
  }
}
