import type { Grid } from "./grid";

/** Some of the arcs, sorted by vehicle type and tail. Node n is the depot, as tail and as head. */
export class Arcs {
  readonly type: Int32Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** By type × (n + 1) + tail: the first arc. */
  readonly starts: Int32Array;
  /** As `keyOf` makes them, rising. */
  readonly keys: Float64Array;

  constructor(
    readonly nodes: number,
    readonly types: number,
    keys: Iterable<number>,
  ) {
    this.keys = Float64Array.from(keys)
      .sort()
      .filter((key, at, all) => at === 0 || key !== all[at - 1]);
    const { length } = this.keys;
    [this.type, this.tail, this.head] = [0, 1, 2].map(() => new Int32Array(length));
    this.starts = new Int32Array(types * nodes + 1);
    for (let arc = 0; arc < length; arc++) {
      const from = Math.floor(this.keys[arc] / nodes);
      this.type[arc] = from / nodes;
      this.tail[arc] = from % nodes;
      this.head[arc] = this.keys[arc] - from * nodes;
      this.starts[from + 1]++;
    }
    for (let at = 1; at < this.starts.length; at++)
      this.starts[at] += this.starts[at - 1];
  }

  get size(): number {
    return this.keys.length;
  }

  keyOf(type: number, tail: number, head: number): number {
    return (type * this.nodes + tail) * this.nodes + head;
  }

  with(keys: Iterable<number>): Arcs {
    return new Arcs(this.nodes, this.types, [...this.keys, ...keys]);
  }

  /** Arcs at the depot always stay. */
  filter(stays: (arc: number) => boolean): Arcs {
    const depot = this.nodes - 1;
    const keys = this.keys.filter(
      (_, arc) => this.tail[arc] === depot || this.head[arc] === depot || stays(arc),
    );
    return new Arcs(this.nodes, this.types, keys);
  }
}

/** Each of a customer's far arcs has about this many times the rank of the last. */
const FARTHER = 2.5;
const GOLDEN = 0.618;

/**
 * The arcs at the depot, each customer's `most` shortest, and a few of every length. Without
 * those, the duals of towns would drift apart, and each new arc between two would upset them.
 */
export function nearArcs(
  grids: readonly Grid[],
  types: number,
  length: (tail: number, head: number) => number,
  most: number,
): Arcs {
  const nodes = grids[0].first.length;
  const depot = nodes - 1;
  const none = new Arcs(nodes, types, []);
  const keys: number[] = [];
  const ranked = new Float64Array(depot);
  for (let type = 0; type < types; type++) {
    const own = grids.filter((grid) => grid.type === type);
    const exists = (tail: number, head: number) => {
      for (const grid of own) if (grid.shift(tail, head) < Infinity) return true;
      return false;
    };
    for (let tail = 0; tail < depot; tail++) {
      let count = 0;
      for (let head = 0; head < depot; head++)
        if (exists(tail, head)) ranked[count++] = withIndex(length(tail, head), head);
      const heads = ranked.subarray(0, count).sort();
      const add = (rank: number) =>
        keys.push(none.keyOf(type, tail, indexOf(heads[rank])));
      for (let rank = 0; rank < Math.min(most, count); rank++) add(rank);
      const spread = 1.2 + 1.8 * ((GOLDEN * tail) % 1);
      for (let rank = most * spread; rank < count; rank *= FARTHER) add(Math.floor(rank));
      if (exists(depot, tail)) keys.push(none.keyOf(type, depot, tail));
      if (exists(tail, depot)) keys.push(none.keyOf(type, tail, depot));
    }
  }
  return none.with(keys);
}

const INDICES = 2 ** 20;
const single = new Float32Array(1);
const bits = new Uint32Array(single.buffer);

/** A number that sorts as a length does and carries an index, for a sort that needs no function. */
function withIndex(length: number, index: number): number {
  single[0] = Math.abs(length);
  return bits[0] * INDICES + index;
}

function indexOf(ranked: number): number {
  return ranked % INDICES;
}
