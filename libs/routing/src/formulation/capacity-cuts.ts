import type { ArcInequality, Flow } from "@colgen/engine";
import { packLists } from "@colgen/labeling";
import type { Instance } from "../instance";

const LEAST_VIOLATION = 0.02;
/** How much a customer's demand draws it into a set, beside its flow. */
const APPETITES = [0, 0.5, 1];
const ALL_SEEDS = 300;
/** Two sets that share this much of their customers are nearly the same. */
const ALIKE = 0.85;

/** At least so many routes enter these customers. */
export interface CapacityCut {
  /** Rising. */
  readonly members: readonly number[];
  readonly vehicles: number;
}

interface Found extends CapacityCut {
  readonly violation: number;
}

/** By customer: its demand as a part of the largest vehicle, which is above 0 unless a visit is optional. */
export function loadsOf({ depotCount, demand, penalty, fleet }: Instance): Float64Array {
  const capacity = Math.max(...fleet.map((type) => (type.count > 0 ? type.capacity : 0)));
  return demand
    .subarray(depotCount)
    .map((amount, customer) =>
      penalty[customer + depotCount] < Infinity
        ? 0
        : Math.max(Number.MIN_VALUE, amount / capacity || 0),
    );
}

export function vehiclesFor(load: number): number {
  return load > 0 ? Math.max(1, Math.ceil(load - 1e-9)) : 0;
}

/** Rounded capacity cuts: at least ⌈demand / capacity⌉ routes enter any set of customers. */
export function separateCapacityCuts(
  loads: Float64Array,
  flows: readonly Omit<Flow, "subproblem">[],
  most: number,
): CapacityCut[] {
  const count = loads.length;
  const { starts, others, values, degrees } = linksOf(count, flows);
  const found = new Map<number, Found>();
  const inside = new Uint8Array(count);
  const ties = new Float64Array(count);
  const frontier = new Int32Array(count);
  const marks = loads.map(
    (_, node) => (Math.imul(node + 1, 0x9e3779b1) >>> 8) ** 2 % 2 ** 40,
  );
  /** Grows a set greedily, and notes the most violated one for each number of vehicles. */
  const grow = (seed: number, appetite: number, largest: number) => {
    inside.fill(0);
    ties.fill(0);
    const members: number[] = [];
    const best: { size: number; violation: number; hash: number }[] = [];
    let [load, entering, hash, bordering] = [0, 0, 0, 0];
    for (let node = seed; ;) {
      members.push(node);
      inside[node] = 1;
      load += loads[node];
      entering += degrees[node] - ties[node];
      hash += marks[node];
      for (let link = starts[node]; link < starts[node + 1]; link++) {
        const other = others[link];
        // Growing into another part of the graph only adds up cuts that are found apart.
        if (ties[other] === 0 && !inside[other]) frontier[bordering++] = other;
        ties[other] += values[link];
      }
      const vehicles = vehiclesFor(load);
      const violation = vehicles - entering;
      if (violation > (best.at(vehicles)?.violation ?? LEAST_VIOLATION) + 1e-9) {
        best[vehicles] = { size: members.length, violation, hash };
      }
      let next = -1;
      let strongest = -Infinity;
      for (let at = 0; at < bordering; at++) {
        const other = frontier[at];
        const pull = ties[other] - degrees[other] + appetite * loads[other];
        if (pull < strongest || (pull === strongest && other > frontier[next])) continue;
        strongest = pull;
        next = at;
      }
      if (next < 0 || members.length === largest) break;
      node = frontier[next];
      frontier[next] = frontier[--bordering];
    }
    best.forEach(({ size, violation, hash: key }, vehicles) => {
      if (!found.has(key))
        found.set(key, { members: members.slice(0, size), vehicles, violation });
    });
  };
  // Past a few hundred customers, fewer seeds and sets that stop early keep this quadratic.
  const stride = Math.ceil(count / ALL_SEEDS);
  APPETITES.forEach((appetite, turn) => {
    const first = (turn + flows.length) % stride;
    for (let seed = first, grown = 0; seed < count; seed += stride)
      grow(seed, appetite, grown++ % stride ** 2 === 0 ? count : ALL_SEEDS / 2);
  });
  return choose([...found.values()], count, most).map(({ members, vehicles }) => ({
    members: members.toSorted((a, b) => a - b),
    vehicles,
  }));
}

/** The flows between customers, either way, as lists by customer. */
function linksOf(count: number, flows: readonly Omit<Flow, "subproblem">[]) {
  const links = Array.from({ length: count }, () => new Map<number, number>());
  const degrees = new Float64Array(count);
  const add = (node: number, other: number, value: number) => {
    if (node >= count) return;
    degrees[node] += value / 2;
    if (other < count) links[node].set(other, (links[node].get(other) ?? 0) + value);
  };
  for (const { tail, head, value } of flows) {
    add(tail, head, value);
    add(head, tail, value);
  }
  const { starts, items } = packLists(links.map((row) => [...row.keys()]));
  const values = Float64Array.from(links.flatMap((row) => [...row.values()]));
  return { starts, others: items, values, degrees };
}

/** The most violated, but not several that are nearly the same set. */
function choose(cuts: Found[], count: number, most: number): Found[] {
  const chosen: { cut: Found; inside: Uint8Array }[] = [];
  cuts.sort((a, b) => b.violation - a.violation || a.members.length - b.members.length);
  for (const cut of cuts) {
    const alike = chosen.some(({ cut: other, inside }) => {
      const sizes = cut.members.length / other.members.length;
      if (other.vehicles !== cut.vehicles || sizes < ALIKE || sizes > 1 / ALIKE)
        return false;
      const shared = cut.members.reduce((sum, node) => sum + inside[node], 0);
      const all = cut.members.length + other.members.length - shared;
      return shared > ALIKE * all;
    });
    if (alike) continue;
    if (chosen.push({ cut, inside: flagsOf(cut, count) }) === most) break;
  }
  return chosen.map(({ cut }) => cut);
}

function flagsOf({ members }: CapacityCut, count: number): Uint8Array {
  const inside = new Uint8Array(count + 2);
  for (const node of members) inside[node] = 1;
  return inside;
}

export function toInequality(cut: CapacityCut, count: number): ArcInequality {
  const inside = flagsOf(cut, count);
  return {
    key: `capacity ${cut.members.join()}`,
    // Half for a crossing either way, which keeps reduced costs symmetric.
    weight: (_, tail, head) => (inside[tail] ^ inside[head]) / 2,
    lower: cut.vehicles,
    upper: Infinity,
  };
}
