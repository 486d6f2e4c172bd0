// The leader's side of a run: layer after layer, in the direction that has cost less.
import { allocate, spend, totalLabels, totalWork } from "./control";
import { startTrails, trailSize } from "./enumerate";
import { clearJoints, JOINT_SIZE } from "./join";
import { floatAt, INLET_HEADER, LABEL_HEADER, run, Side } from "./layout";
import { finishInOrder, meetInOrder } from "./ordered";
import { createSide } from "./side";
import { publishNode, summariseNode } from "./sweep";
import { enterRun, forEachNode, Task } from "./tasks";

/** Work below which waking the helpers costs more than it saves. */
const WORTH_SHARING: i64 = 40_000;

let helped = false;

/** Labels both sides until they meet. */
export function labelToMiddle(useHelpers: bool): void {
  helped = useHelpers;
  run.arrival = LABEL_HEADER + 8 * (run.resources - 1);
  run.leaving = run.arrival + 8 * run.words;
  run.labelSize = run.leaving + 8 * run.words;
  run.inletSize = INLET_HEADER + 8 * (run.resources - 1 + run.words);
  run.least = floatAt(run.lower, run.source * run.resourceCount);
  const range = floatAt(run.mirror, 0) - 2 * run.least;
  // The sides' layers overlap a little, so that rounding leaves nothing between them.
  run.layerWidth = (range > 0 ? range * (1 + 1e-6) : 1) / run.layerCount;
  run.mainTolerance = range * 1e-14;
  run.completing = run.truncated = false;
  enterRun();
  if (run.ordered) return meetInOrder();

  const forward = openSide(run.source, run.sink);
  const backward = run.symmetric ? forward : openSide(run.sink, run.source);
  run.forward = forward;
  run.backward = backward;
  while (forward.layer + backward.layer < run.layerCount) {
    const turn =
      forward.layer == 0 || (backward.layer > 0 && forward.work <= backward.work);
    labelLayer(turn ? forward : backward);
  }
}

function openSide(origin: i32, target: i32): Side {
  run.side = createSide(origin, target);
  forEachNode(Task.BuildInlets, false);
  return run.side;
}

function labelLayer(side: Side): void {
  const before = totalWork();
  run.side = side;
  side.start = run.least + side.layer * run.layerWidth;
  side.end = run.least + (side.layer + 1) * run.layerWidth;
  side.firstSweep = true;
  let expected = side.lastWork;
  do {
    const started = totalWork();
    side.sweep++;
    forEachNode(Task.Sweep, helped && expected > WORTH_SHARING);
    expected = (totalWork() - started) / 4;
    side.firstSweep = false;
  } while (publish(side) && side.hasShortArcs);

  for (let index = 0; index < run.nodeCount; index++)
    summariseNode(side.node(index), side.layer);
  side.layer++;
  side.lastWork = totalWork() - before;
  side.work += side.lastWork;
}

function publish(side: Side): bool {
  let any = false;
  for (let index = 0; index < run.nodeCount; index++) {
    if (publishNode(side.node(index))) any = true;
  }
  spend(6 * run.nodeCount);
  return any;
}

export function wasTruncated(): bool {
  return run.truncated;
}

/** Returns `perNode` joints for each node. */
export function joinSides(perNode: i32): usize {
  run.output = allocate(<u64>run.nodeCount * perNode * JOINT_SIZE);
  run.outputLimit = perNode;
  clearJoints();
  // In order, a join also writes to the node that it came from.
  forEachNode(Task.Join, helped && !run.ordered && totalWork() > 8 * WORTH_SHARING);
  return run.output;
}

/** Labels both sides to their ends, keeping what can be completed below the threshold. */
export function labelToEnds(): void {
  run.completing = true;
  if (run.ordered) return finishInOrder();
  while (run.forward.layer < run.layerCount) labelLayer(run.forward);
  while (run.backward.layer < run.layerCount) labelLayer(run.backward);
}

/** Writes each usable arc's first entry from one side to `output`. */
export function findArcEntries(forward: bool, output: usize): void {
  run.side = forward ? run.forward : run.backward;
  run.output = output;
  forEachNode(Task.FindEntries, helped);
}

/** Returns a count and then that many finished labels, or 0 past either limit. */
export function enumeratePaths(taskCount: i32, maxPaths: i32, maxLabels: f64): usize {
  const side = run.forward;
  const sink = side.node(run.sink);
  const before = totalLabels();
  run.visitedWords = (taskCount + 63) >> 6;
  startTrails();
  let count = 0;
  while (true) {
    side.sweep++;
    forEachNode(Task.ExtendTrails, helped);
    const finished = sink.pending;
    if (finished) count += <i32>((finished.end - finished.labels) / trailSize());
    if (count > maxPaths || <f64>(totalLabels() - before) > maxLabels) return 0;
    if (!publish(side)) break;
  }
  const list = allocate(4 * <u64>(count + 1));
  store<i32>(list, count);
  let next = list;
  for (let segment = sink.first.next; segment; segment = segment.next) {
    for (let at = segment.labels; at < segment.end; at += trailSize()) {
      store<usize>((next += 4), at);
    }
  }
  return list;
}
