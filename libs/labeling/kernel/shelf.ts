// The index of a node's labels. A block summarises 16 labels in bytes, so that a few
// vector operations rule out nearly all that cannot stand in for a query. The summary
// errs on the side of passing; those that pass are compared exactly.
// The build defines SCALAR: 1 leaves the vector filter out, to measure what it gains.
import { allocate, giveUp, spend } from "./control";
import { Rules } from "./label";
import {
  Filter,
  floatAt,
  Label,
  Node,
  PICK_SIZE,
  PICKED_WORDS,
  run,
  setWord,
  Shelf,
  wordAt,
} from "./layout";

const COSTS: usize = 16;
const LABELS: usize = 80;
export const PLANES: usize = 144;
const EMPTY: i32 = 1 << 30;
const MOST_SCALED_COST: f64 = 2 ** 29;
/** Relative: the same sum, taken in another order, is still a tie. */
const COST_NOISE: f64 = 1e-14;
const MOST_PLANES_BESIDE_RESOURCES = 4 + 8;

// The query of this thread: a label, and its summary with each byte in all 16 lanes.
let query: Label = changetype<Label>(0);
let queryPlanes: usize = 0;
let queryCost: i32 = 0;
let lastDominator: Label | null = null;
/** For 2-cycle routes: where the first label that dominates the query came from. */
let firstPrevious: i32 = -1;

export function resetQuery(): void {
  query = changetype<Label>(allocate(run.labelSize));
  queryPlanes = allocate(16 * (run.resources + MOST_PLANES_BESIDE_RESOURCES));
}

export function forgetDominator(): void {
  lastDominator = null;
}

function scaled(cost: f64, node: Node): i32 {
  const value = floor(cost * node.filter.scale);
  if (abs(value) > MOST_SCALED_COST) giveUp();
  return <i32>value;
}

function resourceByte(value: f64, node: Node, resource: i32): u8 {
  const level = (value - node.lower(resource)) * floatAt(node.limits, 3 * resource + 2);
  return level < 255 ? (level > 0 ? <u8>(<i32>level) : 0) : 255;
}

/** Gathers the node's own bits from `words` words of a state, two planes at a time. */
function gather(state: usize, words: i32, picks: usize, planes: i32): u64 {
  let gathered: u64 = 0;
  for (let plane = 0; plane < planes; plane += 2, picks += PICK_SIZE) {
    let offsets = v128.load(picks);
    let bytes = i8x16.splat(0);
    for (let word = 0; word < words; word++) {
      const eight = v128.load64_zero(state + (word << 3));
      bytes = v128.or(bytes, i8x16.swizzle(eight, offsets));
      offsets = i8x16.sub(offsets, i8x16.splat(8));
    }
    const clear = i8x16.eq(v128.and(bytes, v128.load(picks, 16)), i8x16.splat(0));
    const bits = <u64>(i8x16.bitmask(clear) ^ 0xffff);
    gathered |= bits << u64(8 * plane);
  }
  return gathered;
}

class Bits {
  @inline static ofNg(label: Label, filter: Filter): u64 {
    return gather(
      label.arrival,
      min(run.ngWords, PICKED_WORDS),
      filter.ngPicks,
      filter.ngPlanes,
    );
  }

  @inline static ofCuts(label: Label, filter: Filter): u64 {
    const words = min(run.words - run.ngWords, PICKED_WORDS);
    return gather(
      label.arrival + (run.ngWords << 3),
      words,
      filter.cutPicks,
      filter.cutPlanes,
    );
  }
}

export function labelOn(shelf: Shelf, index: i32, node: Node): Label {
  const block = shelf.blocks + <usize>(index >> 4) * node.blockSize;
  return load<Label>(block + ((index & 15) << 2), LABELS);
}

export function shelve(shelf: Shelf, label: Label, node: Node): void {
  const index = shelf.count++;
  const used = <usize>(index >> 4) * node.blockSize;
  if (index == shelf.capacity) {
    shelf.capacity = max(32, 2 * index);
    const grown = allocate(<u64>(shelf.capacity >> 4) * node.blockSize);
    if (used) memory.copy(grown, shelf.blocks, used);
    shelf.blocks = grown;
  }
  const block = shelf.blocks + used;
  const lane = <usize>(index & 15);
  if (lane == 0) {
    for (let at: usize = 0; at < LABELS; at += 16)
      v128.store(block + at, i32x4.splat(EMPTY));
  }
  const cost = scaled(label.cost, node);
  store<i32>(block, min(cost, load<i32>(block)));
  store<i32>(block + (lane << 2), cost, COSTS);
  store<Label>(block + (lane << 2), label, LABELS);
  spend(25);
  if (SCALAR) return;

  let plane = block + PLANES + lane;
  store<u8>(plane, resourceByte(label.main, node, 0));
  for (let resource = 1; resource < run.resources; resource++) {
    store<u8>((plane += 16), resourceByte(label.resource(resource), node, resource));
  }
  let bits = Bits.ofNg(label, node.filter);
  for (let left = node.filter.ngPlanes; left > 0; left--, bits >>= 8) {
    store<u8>((plane += 16), <u8>bits);
  }
  bits = Bits.ofCuts(label, node.filter);
  for (let left = node.filter.cutPlanes; left > 0; left--, bits >>= 8) {
    store<u8>((plane += 16), <u8>bits);
  }
}

/** Summarises the query. `flip` is all ones where its state is still to be inverted. */
function summarise(node: Node, flip: u64): void {
  queryCost = scaled(query.cost, node);
  if (SCALAR) return;
  let plane = queryPlanes;
  v128.store(plane, i8x16.splat(resourceByte(query.main, node, 0)));
  for (let resource = 1; resource < run.resources; resource++) {
    const level = resourceByte(query.resource(resource), node, resource);
    v128.store((plane += 16), i8x16.splat(level));
  }
  let bits = Bits.ofNg(query, node.filter) ^ flip;
  for (let left = node.filter.ngPlanes; left > 0; left--, bits >>= 8) {
    v128.store((plane += 16), i8x16.splat(<i8>bits));
  }
  bits = Bits.ofCuts(query, node.filter) ^ flip;
  for (let left = node.filter.cutPlanes; left > 0; left--, bits >>= 8) {
    v128.store((plane += 16), i8x16.splat(<i8>bits));
  }
}

class Block {
  /** A bit for each label that may stand in for the query. */
  @inline static sift(block: usize, node: Node): i32 {
    if (SCALAR) {
      let lanes = 0;
      for (let lane = 0; lane < 16; lane++) {
        lanes |= (<i32>(load<i32>(block + (lane << 2), COSTS) <= queryCost)) << lane;
      }
      return lanes;
    }
    let plane = block + PLANES;
    let asked = queryPlanes;
    let excess = i8x16.splat(0);
    for (let left = run.resources; left > 0; left--, plane += 16, asked += 16) {
      excess = v128.or(excess, i8x16.sub_sat_u(v128.load(plane), v128.load(asked)));
    }
    for (let left = node.filter.ngPlanes; left > 0; left--, plane += 16, asked += 16) {
      excess = v128.or(excess, v128.andnot(v128.load(plane), v128.load(asked)));
    }
    const zero = i8x16.splat(0);
    const fits = i8x16.bitmask(i8x16.eq(excess, zero));
    if (!fits) return 0;

    const above = i32x4.splat(queryCost + 1);
    const slack = i8x16.narrow_i16x8_u(
      i16x8.narrow_i32x4_s(
        i32x4.sub(above, v128.load(block, COSTS)),
        i32x4.sub(above, v128.load(block, COSTS + 16)),
      ),
      i16x8.narrow_i32x4_s(
        i32x4.sub(above, v128.load(block, COSTS + 32)),
        i32x4.sub(above, v128.load(block, COSTS + 48)),
      ),
    );
    const nibble = i8x16.splat(15);
    let table = changetype<usize>(node.filter) + 16;
    let penalty = zero;
    for (let left = node.filter.cutPlanes; left > 0; left--, plane += 16, asked += 16) {
      const ahead = v128.andnot(v128.load(plane), v128.load(asked));
      const low = i8x16.swizzle(v128.load(table), v128.and(ahead, nibble));
      const high = i8x16.swizzle(
        v128.load(table, 16),
        v128.and(i16x8.shr_u(ahead, 4), nibble),
      );
      penalty = i8x16.add_sat_u(penalty, i8x16.add_sat_u(low, high));
      table += 32;
    }
    // A saturated slack may stand for any amount, so it must beat every penalty.
    penalty = i8x16.min_u(penalty, i8x16.splat(<i8>254));
    return fits & ~i8x16.bitmask(i8x16.eq(i8x16.sub_sat_u(slack, penalty), zero));
  }
}

/** Looks through `count` blocks, `step` bytes apart. A rising step means sorted. */
function holdsDominator(block: usize, step: isize, count: i32, node: Node): bool {
  let spent = 0;
  for (; count > 0; count--, block += step) {
    spent++;
    if (load<i32>(block) > queryCost) {
      if (step > 0) break;
      continue;
    }
    spent += 3 + node.filter.cutPlanes;
    for (let lanes = Block.sift(block, node); lanes; lanes &= lanes - 1) {
      const label = load<Label>(block + (ctz(lanes) << 2), LABELS);
      spent += 10;
      if (Rules.costAgainst(label, query) > query.cost) continue;
      if (run.twoCycle && label.previous != query.previous) {
        if (firstPrevious < 0) firstPrevious = label.previous;
        if (firstPrevious == label.previous) continue;
      }
      lastDominator = label;
      spend(spent);
      return true;
    }
  }
  spend(spent);
  return false;
}

function ask(label: Label, main: f64): void {
  query.cost = label.cost + abs(label.cost) * COST_NOISE;
  query.main = main + run.mainTolerance;
  query.previous = label.previous;
  for (let resource = 1; resource < run.resources; resource++) {
    query.setResource(resource, label.resource(resource));
  }
  for (let word = 0; word < run.words; word++) {
    setWord(query.arrival, word, wordAt(label.arrival, word));
  }
  firstPrevious = -1;
}

function frontDominates(node: Node): bool {
  const blocks = (node.front.count + 15) >> 4;
  return holdsDominator(node.front.blocks, node.blockSize, blocks, node);
}

function archiveDominates(node: Node, from: i32): bool {
  if (from >= node.archive.count) return false;
  const last = (node.archive.count - 1) >> 4;
  const block = node.archive.blocks + <usize>last * node.blockSize;
  return holdsDominator(block, -(<isize>node.blockSize), last - (from >> 4) + 1, node);
}

/** Whether any of the node's labels dominates `label`. */
export function isDominated(label: Label, node: Node): bool {
  if (node.archive.count == 0) return false;
  // Labels pulled along one arc are alike, and often fall to the same label.
  const last = lastDominator;
  if (last && !run.twoCycle && Rules.costAgainst(last, label) <= label.cost) return true;
  spend(20);
  ask(label, label.main);
  summarise(node, 0);
  return archiveDominates(node, node.fresh) || frontDominates(node);
}

/** Whether a label archived at `from` or later dominates `label`. */
export function isDominatedSince(label: Label, node: Node, from: i32): bool {
  if (from == node.archive.count) return false;
  spend(20);
  ask(label, label.main);
  summarise(node, 0);
  return archiveDominates(node, from);
}

/** Whether the front dominates `label` in all but the main resource. */
export function isBehindFront(label: Label, node: Node): bool {
  spend(20);
  ask(label, Infinity);
  summarise(node, 0);
  return frontDominates(node);
}

/** Set by `findPartner`: the reduced cost of the whole path. */
export let joinedCost: f64 = 0;

/**
 * A label among the first `count` of the opposite side's `node` that completes `label`
 * below `threshold`: the best, or just any. Joining is dominance in a mirror: the
 * partner must stand in for a query that has all that `label` has left.
 */
export function findPartner(
  label: Label,
  node: Node,
  count: i32,
  threshold: f64,
  best: bool,
): Label | null {
  const mostCost = (MOST_SCALED_COST - 1) / node.filter.scale;
  query.cost = min(threshold - label.leavingCost, mostCost);
  query.main = floatAt(run.mirror, 0) - label.main;
  for (let resource = 1; resource < run.resources; resource++) {
    query.setResource(resource, floatAt(run.mirror, resource) - label.resource(resource));
  }
  const state = query.arrival;
  for (let word = 0; word < run.ngWords; word++) {
    setWord(state, word, wordAt(label.arrival, word));
  }
  for (let word = run.ngWords; word < run.words; word++) {
    let reflected: u64 = 0;
    for (let bits = wordAt(label.leaving, word); bits; bits &= bits - 1) {
      reflected |= (<u64>1) << load<u8>(run.reflected + (word << 6) + <usize>ctz(bits));
    }
    setWord(state, word, reflected);
  }
  summarise(node, ~(<u64>0));
  for (let word = 0; word < run.words; word++) setWord(state, word, ~wordAt(state, word));

  let partner: Label | null = null;
  let spent = 40;
  for (let index = (count - 1) >> 4; index >= 0 && (best || !partner); index--) {
    const block = node.archive.blocks + <usize>index * node.blockSize;
    spent++;
    if (load<i32>(block) > queryCost) continue;
    spent += 3 + node.filter.cutPlanes;
    for (let lanes = Block.sift(block, node); lanes; lanes &= lanes - 1) {
      const other = load<Label>(block + (ctz(lanes) << 2), LABELS);
      const cost = Rules.costAgainst(other, query);
      spent += 10;
      if (cost >= query.cost) continue;
      // In a symmetric network the source also stands for the sink.
      const turnsBack = other.previous == label.previous && label.previous != run.source;
      if (run.twoCycle && turnsBack) continue;
      partner = other;
      query.cost = cost;
      queryCost = scaled(cost, node);
      if (!best) break;
    }
  }
  spend(spent);
  joinedCost = label.leavingCost + query.cost;
  return partner;
}
