import { readFileSync } from "node:fs";
import { distPath } from "@colgen/model";
import type { Random } from "../search/random";
import type { StateGraph } from "./state-graph";

interface Kernel {
  readonly memory: WebAssembly.Memory;
  backward(schedule: number, end: number, steps: number): number;
  softBackward(schedule: number, end: number, steps: number, scratch: number): void;
  forward(...args: ForwardArguments): void;
  softForward(...args: ForwardArguments): void;
}
type ForwardArguments = [
  schedule: number,
  end: number,
  steps: number,
  offset: number,
  sums: number,
];

export const NEVER = Math.fround(1e30);
/** A cost past this is cut down to it, so that no sum of them reaches `NEVER`. */
const DEAREST = 1e20;
/** The rounding of one sum in 32 bits, and of the cost in it, against the largest entry. */
const ROUNDING = 3 * 2 ** -24;
const LANES = 4;
/** In words: a record, an edge, and the start that keeps addresses above 0. */
const [RECORD, EDGE, START] = [5, 4, 16];

let module: WebAssembly.Module | undefined;

/** The costs to the depot from every state at every step. ../../kernel fills it in. */
export class Table {
  /** In rough nanoseconds, of all passes so far. */
  work = 0;
  /** The graph's edges times the steps at which each can be taken. */
  size = 0;
  /** A cost above this is cut down to it. A prohibitive one would otherwise set every entry's rounding. */
  ceiling = Infinity;
  words = new Float32Array();
  private readonly kernel: Kernel;
  private graph!: StateGraph;
  /** In words. */
  private at = { end: 0, edges: 0, sums: 0, scratch: 0, rows: 0, offset: 0, stride: 0 };
  private steps = 0;
  private least = Infinity;

  constructor() {
    module ??= new WebAssembly.Module(readFileSync(distPath("routing.wasm")));
    this.kernel = new WebAssembly.Instance(module).exports as unknown as Kernel;
  }

  static bytesFor({ node, head, last }: StateGraph): number {
    const steps = last.reduce((most, step) => Math.max(most, step), 0);
    return node.length * (8 * steps + 300) + 80 * head.length;
  }

  /** Where a state's costs start in `words`. */
  rowOf(state: number): number {
    return this.at.rows + state * this.at.stride;
  }

  load(graph: StateGraph): void {
    const { node, first, last, starts, head, shift } = graph;
    const schedule = scheduleOf(graph);
    this.graph = graph;
    this.steps = last.reduce((most, step) => Math.max(most, step), 0);
    // An odd number of cache lines, so that rows do not evict each other.
    const stride = 16 * (Math.ceil((this.steps + 2 * LANES) / 16) | 1);
    const end = START + RECORD * schedule.length;
    const edges = 16 * Math.ceil(end / 16);
    const sums = EDGE * head.length;
    const scratch = edges + 2 * sums;
    const rows = 16 * Math.ceil((scratch + sums) / 16);
    const offset = stride * node.length;
    this.at = { end, edges, sums, scratch, rows, offset, stride };
    const { memory } = this.kernel;
    const lacking = 4 * (rows + 2 * offset) - memory.buffer.byteLength;
    if (lacking > 0) memory.grow(Math.ceil(lacking / 2 ** 16));

    const whole = new Int32Array(memory.buffer);
    this.words = new Float32Array(memory.buffer);
    this.words.fill(NEVER, rows, rows + offset).fill(0, rows + offset, rows + 2 * offset);
    for (let edge = 0; edge < head.length; edge++) {
      whole[edges + EDGE * edge] = 4 * (this.rowOf(head[edge]) + shift[edge]);
      whole[edges + EDGE * edge + 2] = 4 * (last[head[edge]] - shift[edge]);
    }
    node.forEach((customer, state) => {
      const row = this.rowOf(state);
      if (customer < 0) this.words.fill(0, row, row + last[state] + 1);
    });
    this.size = 0;
    schedule.forEach((state, index) => {
      const record = START + RECORD * index;
      whole[record] = 4 * this.rowOf(state);
      whole[record + 1] = 4 * first[state];
      whole[record + 2] = 4 * last[state];
      whole[record + 3] = 4 * (edges + EDGE * starts[state]);
      whole[record + 4] = 4 * (edges + EDGE * starts[state + 1]);
      const steps = last[state] - first[state] + LANES;
      this.size += (starts[state + 1] - starts[state] + 3) * steps + this.steps / 2;
    });
    this.work += offset / 2 + 150 * head.length;
  }

  /** The least cost of a route, and by how much each of its edges may have been rounded up. */
  solve(costs: Float64Array): { least: number; error: number } {
    this.setCosts(costs, 1);
    const largest = this.kernel.backward(...this.schedule);
    this.work += this.size / 3;
    const least = this.leastDeparture();
    const size = least < Infinity ? Math.max(largest, Math.abs(least)) : largest;
    return { least, error: ROUNDING * size };
  }

  /** After `solve`, by arc: the least cost of a route that has it. */
  through(arcs: number): Float64Array {
    const { words, at, graph } = this;
    const least = new Float64Array(arcs).fill(Infinity);
    words.fill(NEVER, at.rows + at.offset, at.rows + 2 * at.offset);
    words.fill(NEVER, at.edges + at.sums, at.scratch);
    for (let edge = this.departures; edge < graph.head.length; edge++) {
      const cell = this.cellOf(edge, 0) + at.offset;
      words[cell] = Math.min(words[cell], this.costOf(edge));
      words[at.edges + at.sums + EDGE * edge] = this.onward(edge, 0);
    }
    this.kernel.forward(...this.schedule, 4 * at.offset, 4 * at.sums);
    graph.arc.forEach((arc, edge) => {
      const sums = at.edges + at.sums + EDGE * edge;
      const cost = Math.min(
        words[sums],
        words[sums + 1],
        words[sums + 2],
        words[sums + 3],
      );
      if (arc >= 0 && cost < NEVER / 2) least[arc] = Math.min(least[arc], cost);
    });
    words.fill(0, at.rows + at.offset, at.rows + 2 * at.offset);
    this.work += this.size;
    return least;
  }

  /**
   * Weighs each route by 2^(−cost / temperature). Returns the soft minimum of their costs,
   * and writes each arc's share of the weight into `flows`.
   */
  soften(costs: Float64Array, temperature: number, flows: Float64Array): number {
    const { words, at, graph } = this;
    const count = graph.head.length;
    this.setCosts(costs, 1 / temperature);
    this.kernel.softBackward(...this.schedule, 4 * at.scratch);
    this.work += this.size + 20 * count;
    const least = this.leastDeparture();
    flows.fill(0);
    if (least === Infinity) return least;
    let sum = 0;
    for (let edge = this.departures; edge < count; edge++)
      sum += Math.exp(Math.LN2 * (least - this.onward(edge, 0)));
    this.least = least - Math.log2(sum);

    words.fill(0, at.edges + at.sums, at.scratch);
    for (let edge = this.departures; edge < count; edge++) {
      const share = Math.exp(Math.LN2 * (this.least - this.onward(edge, 0)));
      if (share < 1e-12) continue;
      words[this.cellOf(edge, 0) + at.offset] += share;
      flows[graph.arc[edge]] += share;
    }
    this.kernel.softForward(...this.schedule, 4 * at.offset, 4 * at.sums);
    for (let edge = 0; edge < this.departures; edge++) {
      const sums = at.edges + at.sums + EDGE * edge;
      const flow = words[sums] + words[sums + 1] + words[sums + 2] + words[sums + 3];
      if (graph.arc[edge] >= 0) flows[graph.arc[edge]] += flow;
    }
    return temperature * this.least;
  }

  /** After `soften`: the arcs of a route, drawn by weight. */
  draw(random: Random, entropy: Float64Array): number[] {
    const { node, first, starts, head, shift, arc } = this.graph;
    const arcs: number[] = [];
    let [from, to, step, here, customer] = [
      this.departures,
      head.length,
      0,
      this.least,
      -1,
    ];
    for (;;) {
      let chosen = -1;
      for (let edge = from, left = random.unit(); edge < to && left >= 0; edge++) {
        const power = here - this.onward(edge, step);
        if (power < -20) continue;
        left -= Math.exp(Math.LN2 * power);
        chosen = edge;
      }
      this.work += 15 * (to - from);
      if (chosen < 0) return [];
      if (arc[chosen] >= 0) arcs.push(arc[chosen]);
      if (customer >= 0) entropy[customer] += this.onward(chosen, step) - here;
      const state = head[chosen];
      customer = node[state];
      if (node[state] < 0) return arcs;
      step = Math.max(first[state], step + shift[chosen]);
      [from, to] = [starts[state], starts[state + 1]];
      here = this.words[this.rowOf(state) + step];
    }
  }

  private get schedule(): [number, number, number] {
    return [4 * START, 4 * this.at.end, 4 * this.steps];
  }

  /** The first edge from the depot. */
  private get departures(): number {
    return this.graph.starts[this.graph.node.length];
  }

  private setCosts(costs: Float64Array, scale: number): void {
    const { words, graph } = this;
    const cell = this.at.edges + 1;
    const most = Math.min(DEAREST, scale * this.ceiling);
    for (let edge = 0; edge < graph.arc.length; edge++) {
      const arc = graph.arc[edge];
      words[cell + EDGE * edge] = arc < 0 ? 0 : Math.min(most, scale * costs[arc]);
    }
  }

  private costOf(edge: number): number {
    return this.words[this.at.edges + EDGE * edge + 1];
  }

  private cellOf(edge: number, step: number): number {
    return this.rowOf(this.graph.head[edge]) + this.graph.shift[edge] + step;
  }

  private onward(edge: number, step: number): number {
    const { head, shift, last } = this.graph;
    if (step + shift[edge] > last[head[edge]]) return NEVER;
    return this.costOf(edge) + this.words[this.cellOf(edge, step)];
  }

  private leastDeparture(): number {
    let least = NEVER;
    for (let edge = this.departures; edge < this.graph.head.length; edge++)
      least = Math.min(least, this.onward(edge, 0));
    return least < NEVER / 2 ? least : Infinity;
  }
}

/**
 * The order of states within a block. Each sweep settles one more lane, and a state with short
 * edges takes part in as many as it needs. A customer's fullest memory comes before its others.
 */
function scheduleOf({ node, starts, shift, arc, head }: StateGraph): number[] {
  const shortest = node.map(() => LANES);
  node.forEach((_, state) => {
    for (let edge = starts[state]; edge < starts[state + 1]; edge++) {
      const steps = arc[edge] < 0 ? shortest[head[edge]] : shift[edge];
      shortest[state] = Math.min(shortest[state], steps);
    }
  });
  const states = [...node.keys()].filter((state) => node[state] >= 0);
  return [LANES, 1, LANES - 1, 1].flatMap((longest) =>
    states.filter((state) => shortest[state] <= longest),
  );
}
