// A sweep gives each node its labels of the current layer. A node pulls them from its
// predecessors and writes only to itself, so threads need no locks.
import { checkpointIfDue, commit, countLabels, reserve, spend } from "./control";
import { ceilingOf, copyLabel, Rules, visit } from "./label";
import { Inlet, Label, Node, run, Segment, SEGMENT_HEADER, Side } from "./layout";
import { draftAt, draftRoom, pairValue, setPair, sortPairs } from "./scratch";
import {
  findPartner,
  forgetDominator,
  isBehindFront,
  isDominated,
  isDominatedSince,
  labelOn,
  shelve,
} from "./shelf";
import { Opposite } from "./side";

let draftCount: i32 = 0;
/** Labels that cost this much are of no use to the node in hand. */
let ceiling: f64 = 0;

/** A task. */
export function sweepNode(index: i32): void {
  const side = run.side;
  const node = side.node(index);
  if (index == side.target || node.lowerMain >= side.end || node.upperMain < side.start) {
    return;
  }
  if (side.firstSweep) {
    node.ceiling = node.nextCeiling;
    // Rebuilding at a third keeps both the rebuilds and the unsorted rest cheap.
    if (node.archive.count - node.fresh > max(16, node.front.count / 3))
      rebuildFront(node);
  }
  ceiling = node.ceiling;
  if (run.completing) {
    const rest = Opposite.summary(side, Opposite.node(side, index), side.start);
    ceiling = min(ceiling, run.threshold - rest.leastCost);
  }
  draftCount = 0;
  forgetDominator();
  if (side.firstSweep) pullEarlierLayers(side, node);
  else pullLastSweep(side, node);
  if (draftCount) settle(side, node);
}

/** Shows the node's new labels to the others. False if it has none. */
export function publishNode(node: Node): bool {
  const segment = node.pending;
  if (!segment) return false;
  node.last.next = segment;
  node.last = segment;
  node.pending = null;
  return true;
}

export function summariseNode(node: Node, layer: i32): void {
  node.summary(layer).leastCost = node.leastCost;
  node.summary(layer).count = node.archive.count;
}

function pullEarlierLayers(side: Side, node: Node): void {
  const start = side.start;
  const end = side.end;
  let spent = 2 * node.inletCount;
  for (let index = 0; index < node.inletCount; index++) {
    const inlet = node.inlet(index);
    if (inlet.floor >= end || inlet.cap < start) continue;
    let pulled = inlet.cursor;
    for (let segment = pulled.next; segment; segment = segment.next) {
      if (segment.layerStart + inlet.use >= end) break;
      spent += 3;
      const most = Rules.arrive(inlet, segment.mostMain);
      if (most < end && pulled.next == segment) pulled = segment;
      if (segment.leastCost + inlet.cost >= ceiling || most < start) continue;
      if (segment.leastMain + inlet.use < end) pull(side, node, inlet, segment);
    }
    inlet.cursor = pulled;
  }
  spend(spent);
}

function pullLastSweep(side: Side, node: Node): void {
  spend(2 * node.shortCount);
  for (let index = 0; index < node.shortCount; index++) {
    const inlet = node.inlet(index);
    const segment = inlet.from.last;
    if (segment.sweep != side.sweep - 1 || segment.leastCost + inlet.cost >= ceiling)
      continue;
    if (Rules.arrive(inlet, segment.leastMain) < side.end)
      pull(side, node, inlet, segment);
  }
}

/** Drafts the segment's extensions that fall in this layer and that no label dominates. */
function pull(side: Side, node: Node, inlet: Inlet, segment: Segment): void {
  const size = run.labelSize;
  let spent = 5;
  for (let at = segment.labels; at < segment.end; at += size) {
    const label = changetype<Label>(at);
    if (label.cost + inlet.cost >= ceiling) break;
    spent += 3;
    const main = Rules.arrive(inlet, label.main);
    if (main < side.start || main >= side.end) continue;
    if (label.leavingCost + inlet.cost >= ceiling) continue;
    const offset = <usize>draftCount * size;
    const draft = draftRoom(offset, size);
    spent += 10;
    if (!Rules.extend(label, inlet, node, main, draft) || isDominated(draft, node))
      continue;
    setPair(draftCount++, draft.cost, offset);
    // All that wait for the node to open arrive together, so the best cuts off the rest.
    if (main == node.lowerMain && !run.twoCycle) {
      ceiling = min(ceiling, ceilingOf(draft, node));
    }
  }
  spend(spent);
  checkpointIfDue();
}

/** Keeps the drafts that cheaper drafts do not dominate, as the node's next segment. */
function settle(side: Side, node: Node): void {
  sortPairs(draftCount);
  const before = node.archive.count;
  const room = run.bucketLimit ? run.bucketLimit : draftCount;
  const opposite = run.completing ? Opposite.node(side, node.index) : node;
  let kept = 0;
  const segment = openSegment(side, <u64>min(room, draftCount) * run.labelSize);

  for (let index = 0; index < draftCount; index++) {
    const draft = draftAt(pairValue(index));
    checkpointIfDue();
    if (isDominatedSince(draft, node, before)) continue;
    if (kept == room) {
      run.truncated = true;
      break;
    }
    visit(draft, node);
    if (run.completing && !isCompletable(side, draft, opposite)) continue;
    const label = appendLabel(segment, draft, run.labelSize);
    shelve(node.archive, label, node);
    lowerCeiling(node, label);
    kept++;
  }
  if (kept == 0) return;
  node.pending = segment;
  node.leastCost = min(node.leastCost, segment.leastCost);
  countLabels(kept);
  spend(40 * kept);
}

export function isCompletable(side: Side, label: Label, opposite: Node): bool {
  const rest = Opposite.summary(side, opposite, label.main);
  if (label.leavingCost + rest.leastCost >= run.threshold) return false;
  return findPartner(label, opposite, rest.count, run.threshold, false) != null;
}

export function openSegment(side: Side, bytes: u64): Segment {
  const start = reserve(SEGMENT_HEADER + bytes);
  commit(start + SEGMENT_HEADER + <usize>bytes);
  const segment = changetype<Segment>(start);
  segment.layerStart = side.start;
  segment.leastMain = segment.leastCost = Infinity;
  segment.mostMain = -Infinity;
  segment.next = changetype<Segment>(0);
  segment.end = segment.labels;
  segment.sweep = side.sweep;
  return segment;
}

export function appendLabel(segment: Segment, draft: Label, size: usize): Label {
  const label = copyLabel(segment.end, draft, size);
  segment.end += size;
  if (label.main < segment.leastMain) segment.leastMain = label.main;
  if (label.main > segment.mostMain) segment.mostMain = label.main;
  if (label.cost < segment.leastCost) segment.leastCost = label.cost;
  return label;
}

function lowerCeiling(node: Node, label: Label): void {
  if (label.cost >= node.nextCeiling) return;
  let cost = ceilingOf(label, node);
  if (run.twoCycle) {
    const other = label.previous == node.cleanestFrom ? Infinity : node.cleanest;
    if (cost < node.cleanest) {
      node.cleanest = cost;
      node.cleanestFrom = label.previous;
    }
    cost = max(cost, other);
  }
  node.nextCeiling = min(node.nextCeiling, cost);
}

/** From here on, earlier layers' main resource no longer matters, and most labels go. */
function rebuildFront(node: Node): void {
  let count = 0;
  for (let index = 0; index < node.front.count; index++) {
    const label = labelOn(node.front, index, node);
    if (label.cost <= node.ceiling)
      setPair(count++, label.cost, changetype<usize>(label));
  }
  for (let index = node.fresh; index < node.archive.count; index++) {
    const label = labelOn(node.archive, index, node);
    if (label.cost <= node.ceiling)
      setPair(count++, label.cost, changetype<usize>(label));
  }
  sortPairs(count);
  node.front.count = 0;
  node.fresh = node.archive.count;
  for (let index = 0; index < count; index++) {
    const label = changetype<Label>(pairValue(index));
    if (!isBehindFront(label, node)) shelve(node.front, label, node);
    checkpointIfDue();
  }
}
