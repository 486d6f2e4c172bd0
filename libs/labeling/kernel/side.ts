// Builds one direction's view of the network.
import { allocate, allocateZeroed, commit, reserve, spend } from "./control";
import { visit } from "./label";
import {
  Filter,
  FILTER_SIZE,
  floatAt,
  Inlet,
  INLET_HEADER,
  intAt,
  Label,
  listEnd,
  listStart,
  Node,
  NODE_SIZE,
  run,
  Segment,
  SEGMENT_HEADER,
  setBits,
  setWord,
  Shelf,
  Side,
  Summary,
  wordAt,
} from "./layout";
import { PLANES, shelve } from "./shelf";

/** Per thread, by node × words: the state bits that survive an arc from that node. */
let carried: usize = 0;
/** Per thread, by node: the last node that it was found to remember. */
let remembers: usize = 0;

export function resetSideTables(): void {
  carried = allocateZeroed(<u64>run.nodeCount * run.words * 8);
  remembers = allocateZeroed(<u64>run.nodeCount * 4);
}

export function createSide(origin: i32, target: i32): Side {
  const side = changetype<Side>(allocateZeroed(offsetof<Side>()));
  side.nodes = (allocateZeroed(<u64>run.nodeCount * NODE_SIZE + 64) + 63) & ~63;
  side.origin = origin;
  side.target = target;
  for (let index = 0; index < run.nodeCount; index++) placeNode(side, index);

  const node = side.node(origin);
  const segment = changetype<Segment>(allocateZeroed(SEGMENT_HEADER + run.labelSize));
  const label = changetype<Label>(segment.labels);
  label.main = node.lowerMain;
  label.previous = -1 - <i32>(origin == run.sink);
  for (let resource = 1; resource < run.resources; resource++) {
    label.setResource(resource, node.lower(resource));
  }
  visit(label, node);
  segment.layerStart = segment.leastMain = segment.mostMain = label.main;
  segment.end = segment.labels + run.labelSize;
  node.first.next = node.last = segment;
  node.leastCost = 0;
  shelve(node.archive, label, node);
  return side;
}

function placeNode(side: Side, index: i32): void {
  const node = side.node(index);
  node.index = index;
  node.limits = allocate(24 * run.resources);
  for (let resource = 0; resource < run.resources; resource++) {
    const lower = floatAt(run.lower, index * run.resourceCount + resource);
    const upper = floatAt(run.upper, index * run.resourceCount + resource);
    const mirror = floatAt(run.mirror, resource);
    const limits = node.limits + 24 * resource;
    store<f64>(limits, side.origin == run.source ? lower : mirror - upper);
    store<f64>(limits, side.origin == run.source ? upper : mirror - lower, 8);
    store<f64>(limits, upper > lower ? 255 / (upper - lower) : 0, 16);
  }
  node.lowerMain = node.lower(0);
  node.upperMain = node.upper(0);
  node.ceiling = node.nextCeiling = node.cleanest = node.leastCost = Infinity;
  node.filter = changetype<Filter>(run.filters + <usize>index * FILTER_SIZE);
  const planes = run.resources + node.filter.ngPlanes + node.filter.cutPlanes;
  node.blockSize = PLANES + 16 * planes;
  node.first = node.last = changetype<Segment>(allocateZeroed(SEGMENT_HEADER));
  node.archive = changetype<Shelf>(allocateZeroed(offsetof<Shelf>()));
  node.front = changetype<Shelf>(allocateZeroed(offsetof<Shelf>()));
  node.summaries = allocate(16 * run.layerCount);
  spend(60);
}

/** A task: lists the arcs by which labels reach one node. */
export function buildInlets(index: i32): void {
  const side = run.side;
  const node = side.node(index);
  const forward = side.origin == run.source;
  const arcs = forward ? run.incoming : run.outgoing;
  const start = listStart(arcs, index);
  const end = listEnd(arcs, index);
  markCarried(index, true);

  node.inlets = reserve(<u64>(end - start) * run.inletSize);
  for (let pass = 0; pass < 2; pass++) {
    node.shortCount = node.inletCount;
    for (let at = start; at < end; at++) {
      const arc = intAt(arcs, at);
      if (floatAt(run.reducedCost, arc) == Infinity) continue;
      // The margin keeps an arc that rounding could leave inside the layer.
      const short = floatAt(run.use, arc * run.resourceCount) < 1.001 * run.layerWidth;
      if (short != (pass == 0)) continue;
      if (fillInlet(node.inlet(node.inletCount), arc, node, forward)) node.inletCount++;
    }
  }
  commit(changetype<usize>(node.inlet(node.inletCount)));
  if (node.shortCount) side.hasShortArcs = true;
  markCarried(index, false);
  spend(4 * (end - start) + 12 * node.inletCount);
}

/** Sets, or clears again, what each other node carries over to `index`. */
function markCarried(index: i32, on: bool): void {
  const stride = (<usize>run.words) << 3;
  for (
    let at = listStart(run.neighbours, index);
    at < listEnd(run.neighbours, index);
    at++
  ) {
    const remembered = intAt(run.neighbours, at);
    const bit = intAt(run.ngBit, remembered);
    const end = listEnd(run.holders, remembered);
    for (let next = listStart(run.holders, remembered); next < end; next++) {
      mark(carried + stride * intAt(run.holders, next), bit, 1, on);
    }
    mark(carried + stride * remembered, bit, 1, on);
    spend(end - listStart(run.holders, remembered));
  }
  for (
    let at = listStart(run.cutPairs, index);
    at < listEnd(run.cutPairs, index);
    at += 3
  ) {
    const state = carried + stride * intAt(run.cutPairs, at);
    mark(state, intAt(run.cutPairs, at + 1), intAt(run.cutPairs, at + 2), on);
  }
  for (let at = listStart(run.holders, index); at < listEnd(run.holders, index); at++) {
    store<i32>(remembers + 4 * intAt(run.holders, at), index + 1);
  }
}

function mark(state: usize, first: i32, count: i32, on: bool): void {
  if (on) setBits(state, first, count);
  else setWord(state, first >> 6, 0);
}

function fillInlet(inlet: Inlet, arc: i32, node: Node, forward: bool): bool {
  const from = intAt(forward ? run.tail : run.head, arc);
  const uses = run.use + 8 * <usize>arc * run.resourceCount;
  inlet.cost = floatAt(run.reducedCost, arc);
  inlet.use = floatAt(uses, 0);
  inlet.floor = node.lowerMain;
  inlet.cap = node.upperMain;
  if (run.earliest) {
    const earliest = floatAt(run.earliest, arc);
    const latest = floatAt(run.latest, arc);
    const mirror = floatAt(run.mirror, 0) + inlet.use;
    inlet.floor = max(inlet.floor, forward ? earliest : mirror - latest);
    inlet.cap = min(inlet.cap, forward ? latest : mirror - earliest);
    // Forwards the node's own limits meet the window; backwards they lie a node behind.
    const head = intAt(run.head, arc) * run.resourceCount;
    if (max(earliest, floatAt(run.lower, head)) > min(latest, floatAt(run.upper, head))) {
      return false;
    }
  }
  inlet.from = run.side.node(from);
  inlet.arc = arc;
  inlet.cursor = inlet.from.first;
  inlet.barredBy =
    intAt(remembers, from) == node.index + 1 ? intAt(run.ngBit, node.index) : -1;

  const rest = changetype<usize>(inlet) + INLET_HEADER - 8;
  for (let resource = 1; resource < run.resources; resource++) {
    setWord(rest, resource, wordAt(uses, resource));
  }
  for (let word = 0; word < run.words; word++) {
    const there = from * run.words + word;
    const here = wordAt(run.cutMemory, node.index * run.words + word);
    const kept = wordAt(carried, there) | (wordAt(run.cutMemory, there) & here);
    setWord(rest, run.resources + word, kept);
  }
  return inlet.floor <= inlet.cap;
}

export class Opposite {
  /** The same place on the other side. A symmetric network is its own other side. */
  @inline static node(side: Side, index: i32): Node {
    if (run.symmetric) return side.node(index == side.target ? side.origin : index);
    return Opposite.side(side).node(index);
  }

  @inline static side(side: Side): Side {
    return side == run.forward ? run.backward : run.forward;
  }

  /** Covers every label of `opposite` that has room for `main` on `side`. */
  @inline static summary(side: Side, opposite: Node, main: f64): Summary {
    const room = floatAt(run.mirror, 0) - main - run.least;
    const layer = <i32>(room / run.layerWidth + 1e-7);
    return opposite.summary(max(0, min(layer, Opposite.side(side).layer - 1)));
  }
}
