// Joins the two sides: into the best paths, or into the windows in which arcs are of use.
import { checkpointIfDue, spend } from "./control";
import { Rules, visit } from "./label";
import { Inlet, Label, Node, run, Side } from "./layout";
import { draftRoom } from "./scratch";
import { findPartner, joinedCost } from "./shelf";
import { Opposite } from "./side";
import { isCompletable } from "./sweep";

export const JOINT_SIZE: usize = 24;

/** A path: a forward label, an arc, and a backward label. */
@unmanaged
class Joint {
  cost: f64;
  forward: Label;
  arc: i32;
  backward: Label;
}

/** Each node has `run.outputLimit` joints, cheapest first. Unused ones cost the threshold. */
export function clearJoints(): void {
  for (let at = run.output; at < jointsOf(run.nodeCount); at += JOINT_SIZE) {
    changetype<Joint>(at).cost = run.threshold;
  }
}

function jointsOf(node: i32): usize {
  return run.output + <usize>node * run.outputLimit * JOINT_SIZE;
}

function worstOf(node: i32): Joint {
  return changetype<Joint>(jointsOf(node + 1) - JOINT_SIZE);
}

/**
 * A task: the best paths that first pass the forward side's last layer at this node. In an
 * ordered network, those that cross the split to this node; they also compete for the
 * joints of the node that they cross from, which makes the paths more varied.
 */
export function joinAtNode(index: i32): void {
  if (run.ordered && index < run.split) return;
  const side = run.forward;
  const node = side.node(index);
  const opposite = Opposite.node(side, index);
  const here = worstOf(index);
  const frontier = index == side.target || run.ordered ? -Infinity : side.end;
  const draft = draftRoom(0, run.labelSize);

  for (let next = 0; next < node.inletCount; next++) {
    const inlet = node.inlet(next);
    const there = run.ordered ? worstOf(inlet.from.index) : here;
    let worst = max(here.cost, there.cost);
    let spent = 3;
    for (let segment = inlet.cursor.next; segment; segment = segment.next) {
      spent += 5;
      if (Rules.arrive(inlet, segment.mostMain) < frontier) continue;
      const least = max(frontier, Rules.arrive(inlet, segment.leastMain));
      if (least > inlet.cap) continue;
      const atBest = inlet.cost + Opposite.summary(side, opposite, least).leastCost;
      for (let at = segment.labels; at < segment.end; at += run.labelSize) {
        const label = changetype<Label>(at);
        if (label.cost + atBest >= worst) break;
        spent += 6;
        const main = Rules.arrive(inlet, label.main);
        if (main < frontier) continue;
        const rest = Opposite.summary(side, opposite, main);
        if (label.leavingCost + inlet.cost + rest.leastCost >= worst) continue;
        if (!Rules.extend(label, inlet, node, main, draft)) continue;
        visit(draft, node);
        const partner = findPartner(draft, opposite, rest.count, worst, true);
        checkpointIfDue();
        if (!partner) continue;
        insert(index, draft, partner);
        if (run.ordered) insert(inlet.from.index, draft, partner);
        worst = max(here.cost, there.cost);
      }
    }
    spend(spent);
  }
}

function insert(node: i32, draft: Label, partner: Label): void {
  if (joinedCost >= worstOf(node).cost) return;
  const joints = jointsOf(node);
  let at = changetype<usize>(worstOf(node));
  for (
    ;
    at > joints && changetype<Joint>(at - JOINT_SIZE).cost > joinedCost;
    at -= JOINT_SIZE
  ) {
    v128.store(at, v128.load(at - JOINT_SIZE));
    store<u64>(at, load<u64>(at - JOINT_SIZE, 16), 16);
  }
  const joint = changetype<Joint>(at);
  joint.cost = joinedCost;
  joint.forward = changetype<Label>(draft.parent);
  joint.arc = draft.arc;
  joint.backward = partner;
}

/**
 * A task: for each arc into the node, the least main resource with which a path below
 * the threshold enters the arc. `run.output` holds them by arc.
 */
export function findEntries(index: i32): void {
  const side = run.side;
  const node = side.node(index);
  for (let next = 0; next < node.inletCount; next++) {
    const inlet = node.inlet(next);
    store<f64>(run.output + 8 * <usize>inlet.arc, firstEntry(side, node, inlet));
  }
}

function firstEntry(side: Side, node: Node, inlet: Inlet): f64 {
  const opposite = Opposite.node(side, node.index);
  const draft = draftRoom(0, run.labelSize);
  let entry: f64 = Infinity;
  let spent = 3;
  for (let segment = inlet.from.first.next; segment; segment = segment.next) {
    if (segment.layerStart >= entry || segment.layerStart + inlet.use > inlet.cap) break;
    spent += 6;
    const least = Rules.arrive(inlet, segment.leastMain);
    const atBest = inlet.cost + Opposite.summary(side, opposite, least).leastCost;
    for (let at = segment.labels; at < segment.end; at += run.labelSize) {
      const label = changetype<Label>(at);
      if (label.cost + atBest >= run.threshold) break;
      spent += 3;
      if (label.main >= entry || label.leavingCost + atBest >= run.threshold) continue;
      if (!Rules.extend(label, inlet, node, Rules.arrive(inlet, label.main), draft))
        continue;
      visit(draft, node);
      spent += 20;
      if (isCompletable(side, draft, opposite)) entry = label.main;
      checkpointIfDue();
    }
  }
  spend(spent);
  return entry;
}
