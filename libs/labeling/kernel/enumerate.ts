// Lists elementary paths below the threshold (Baldacci et al., 2008), one more arc a
// sweep. The backward labels prune them. Only a path with the same tasks can dominate.
//
//   | a label | true cost | hash of its tasks | every resource | a bit for each task |
import { allocateZeroed, checkpointIfDue, countLabels, spend } from "./control";
import { copyLabel, Rules, visit } from "./label";
import {
  floatAt,
  hasBit,
  Inlet,
  intAt,
  Label,
  Node,
  run,
  Segment,
  SEGMENT_HEADER,
  setBits,
  setWord,
  wordAt,
} from "./layout";
import { draftAt, draftRoom, pairKey, pairValue, setPair, sortPairs } from "./scratch";
import { Opposite } from "./side";
import { appendLabel, isCompletable, openSegment } from "./sweep";

/** True costs this close, relatively, are a tie. */
const TIE: f64 = 1e-12;

@unmanaged
class Trail {
  trueCost: f64;
  hash: u64;

  @inline static of(label: Label): Trail {
    return changetype<Trail>(changetype<usize>(label) + run.labelSize);
  }

  @inline get resources(): usize {
    return changetype<usize>(this) + 16;
  }

  @inline get visited(): usize {
    return this.resources + 8 * run.resourceCount;
  }
}

export function trailSize(): usize {
  return run.labelSize + 16 + 8 * (run.resourceCount + run.visitedWords);
}

export function startTrails(): void {
  const side = run.forward;
  const origin = side.node(side.origin);
  const start = changetype<Label>(origin.first.next.labels);
  const segment = changetype<Segment>(allocateZeroed(SEGMENT_HEADER + trailSize()));
  const trail = Trail.of(copyLabel(segment.labels, start, run.labelSize));
  for (let resource = 0; resource < run.resourceCount; resource++) {
    setWord(
      trail.resources,
      resource,
      wordAt(run.lower, run.source * run.resourceCount + resource),
    );
  }
  segment.end = segment.labels + trailSize();
  segment.leastMain = start.main;
  segment.sweep = ++side.sweep;
  origin.last = segment;
}

/** A task. */
export function extendTrails(index: i32): void {
  const side = run.forward;
  const node = side.node(index);
  const opposite = Opposite.node(side, index);
  const task = intAt(run.task, index);
  const size = trailSize();
  let count = 0;
  for (let next = 0; next < node.inletCount; next++) {
    const inlet = node.inlet(next);
    const segment = inlet.from.last;
    if (segment.sweep != side.sweep - 1) continue;
    const least = Rules.arrive(inlet, segment.leastMain);
    const atBest = inlet.cost + Opposite.summary(side, opposite, least).leastCost;
    for (let at = segment.labels; at < segment.end; at += size) {
      const label = changetype<Label>(at);
      if (label.leavingCost + atBest >= run.threshold) break;
      spend(12);
      if (task >= 0 && hasBit(Trail.of(label).visited, task)) continue;
      const draft = draftRoom(<usize>count * size, size);
      if (!Rules.extend(label, inlet, node, Rules.arrive(inlet, label.main), draft))
        continue;
      const rest = Opposite.summary(side, opposite, draft.main);
      if (draft.cost + rest.leastCost >= run.threshold) continue;
      visit(draft, node);
      checkpointIfDue();
      if (!isCompletable(side, draft, opposite)) continue;
      if (!extendTrail(Trail.of(label), inlet, node, Trail.of(draft))) continue;
      setPair(count, <f64>(Trail.of(draft).hash >> 12), <usize>count * size);
      count++;
    }
  }
  if (count) keepUndominated(node, count);
}

function extendTrail(from: Trail, inlet: Inlet, node: Node, to: Trail): bool {
  for (let resource = 1; resource < run.resourceCount; resource++) {
    const limit = node.index * run.resourceCount + resource;
    const use = floatAt(run.use, inlet.arc * run.resourceCount + resource);
    const value = max(floatAt(run.lower, limit), floatAt(from.resources, resource) + use);
    if (value > floatAt(run.upper, limit)) return false;
    store<f64>(to.resources + 8 * resource, value);
  }
  for (let word = 0; word < run.visitedWords; word++) {
    setWord(to.visited, word, wordAt(from.visited, word));
  }
  to.trueCost = from.trueCost + floatAt(run.trueCost, inlet.arc);
  to.hash = from.hash;
  const task = intAt(run.task, node.index);
  if (task >= 0) {
    setBits(to.visited, task, 1);
    const mixed = <u64>(task + 1) * 0x9e3779b97f4a7c15;
    to.hash += (mixed ^ (mixed >> 29)) * 0xbf58476d1ce4e5b9;
  }
  spend(40);
  return true;
}

function keepUndominated(node: Node, count: i32): void {
  sortPairs(count);
  const finished = node.index == run.sink;
  for (let first = 0, end = 0; first < count; first = end) {
    while (end < count && pairKey(end) == pairKey(first)) end++;
    for (let one = first; one < end; one++) {
      const draft = draftAt(pairValue(one));
      for (let other = first; other < end && draft.cost < Infinity; other++) {
        const rival = draftAt(pairValue(other));
        if (other == one || rival.cost == Infinity) continue;
        spend(10);
        if (dominates(rival, draft, finished)) draft.cost = Infinity;
      }
      checkpointIfDue();
    }
  }
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const draft = draftAt(pairValue(index));
    if (draft.cost < Infinity) setPair(kept++, draft.leavingCost, pairValue(index));
  }
  sortPairs(kept);
  const segment = openSegment(run.forward, <u64>kept * trailSize());
  for (let index = 0; index < kept; index++) {
    appendLabel(segment, draftAt(pairValue(index)), trailSize());
  }
  node.pending = segment;
  countLabels(kept);
  spend(60 * kept);
}

function dominates(label: Label, other: Label, finished: bool): bool {
  const one = Trail.of(label);
  const two = Trail.of(other);
  const tie = TIE * abs(two.trueCost);
  if (one.trueCost > two.trueCost + tie) return false;
  for (let word = 0; word < run.visitedWords; word++) {
    if (wordAt(one.visited, word) != wordAt(two.visited, word)) return false;
  }
  if (!finished) {
    if (label.main > other.main + run.mainTolerance) return false;
    for (let resource = 1; resource < run.resourceCount; resource++) {
      if (floatAt(one.resources, resource) > floatAt(two.resources, resource))
        return false;
    }
    // A trail's own resources know nothing of waiting.
    for (let resource = run.duration; resource && resource < run.resources; resource++) {
      if (label.resource(resource) > other.resource(resource)) return false;
    }
  }
  return one.trueCost < two.trueCost - tie || comesFirst(label, other);
}

/**
 * Breaks ties by the order of nodes, which is the same in every branch of a search. Two
 * branches could otherwise each drop their path in favour of the other's.
 */
function comesFirst(label: Label, other: Label): bool {
  while (label != other && label.previous == other.previous) {
    label = changetype<Label>(label.parent);
    other = changetype<Label>(other.parent);
  }
  return label.previous <= other.previous;
}
