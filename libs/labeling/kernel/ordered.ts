// Where every arc leads to a higher node, each node is labeled once, in one layer. The
// forward side takes nodes from the lowest up and the backward side from the highest down,
// whichever has cost less, until they meet at `run.split`.
import { checkpoint, totalWork } from "./control";
import { run, Side } from "./layout";
import { buildInlets, createSide } from "./side";
import { publishNode, summariseNode, sweepNode } from "./sweep";

export function meetInOrder(): void {
  const forward = (run.forward = openSide(run.source, run.sink));
  const backward = (run.backward = openSide(run.sink, run.source));
  let low = run.source + 1;
  let high = run.sink - 1;
  while (low <= high) {
    if (forward.work <= backward.work) labelNode(forward, low++);
    else labelNode(backward, high--);
  }
  run.split = low;
  run.side = forward;
  for (let node = low; node <= run.sink; node++) buildInlets(node);
}

export function finishInOrder(): void {
  for (let node = run.split; node <= run.sink; node++) labelNode(run.forward, node);
  for (let node = run.split - 1; node >= run.source; node--)
    labelNode(run.backward, node);
}

function openSide(origin: i32, target: i32): Side {
  const side = createSide(origin, target);
  side.start = run.least;
  side.end = Infinity;
  side.firstSweep = true;
  side.layer = 1;
  for (let node = 0; node < run.nodeCount; node++) summariseNode(side.node(node), 0);
  return side;
}

function labelNode(side: Side, index: i32): void {
  const before = totalWork();
  const node = side.node(index);
  run.side = side;
  if (!node.inlets) buildInlets(index);
  sweepNode(index);
  publishNode(node);
  summariseNode(node, 0);
  checkpoint();
  side.work += totalWork() - before;
}
