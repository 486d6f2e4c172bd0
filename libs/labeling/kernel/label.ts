// The rules for one label: extending it, visiting a node, and comparing it with another.
import {
  floatAt,
  hasBit,
  Inlet,
  INLET_HEADER,
  intAt,
  Label,
  listEnd,
  listStart,
  Node,
  run,
  setBits,
  setWord,
  wordAt,
} from "./layout";

export class Rules {
  /** The main resource on arrival. Plain `max` would pay for the handling of NaN. */
  @inline static arrive(inlet: Inlet, main: f64): f64 {
    const value = main + inlet.use;
    return value > inlet.floor ? value : inlet.floor;
  }

  /** Fills `to` with the arrival of `from` at `node`. False if that is not allowed. */
  @inline static extend(
    from: Label,
    inlet: Inlet,
    node: Node,
    main: f64,
    to: Label,
  ): bool {
    if (main > inlet.cap) return false;
    if (inlet.barredBy >= 0 && hasBit(from.leaving, inlet.barredBy)) return false;
    if (run.twoCycle && from.previous == node.index) return false;

    const uses = changetype<usize>(inlet) + INLET_HEADER - 8;
    for (let resource = 1; resource < run.resources; resource++) {
      const value = from.resource(resource) + floatAt(uses, resource);
      if (value > node.upper(resource)) return false;
      const lower = node.lower(resource);
      to.setResource(resource, value > lower ? value : lower);
    }
    if (run.duration && !waitAndHasten(node, to)) return false;
    const kept = uses + ((<usize>run.resources) << 3);
    for (let word = 0; word < run.words; word++) {
      setWord(to.arrival, word, wordAt(from.leaving, word) & wordAt(kept, word));
    }
    to.cost = from.leavingCost + inlet.cost;
    to.main = main;
    to.parent = from;
    to.arc = inlet.arc;
    to.previous = inlet.from.index;
    return true;
  }

  /**
   * What `label` costs once it has paid for every cut where it is ahead of `other`.
   * Infinity, or any value above `other.cost`, where it cannot stand in for `other`.
   */
  @inline static costAgainst(label: Label, other: Label): f64 {
    if (label.cost > other.cost || label.main > other.main) return Infinity;
    for (let word = 0; word < run.ngWords; word++) {
      if (wordAt(label.arrival, word) & ~wordAt(other.arrival, word)) return Infinity;
    }
    for (let resource = 1; resource < run.resources; resource++) {
      if (label.resource(resource) > other.resource(resource)) return Infinity;
    }
    let cost = label.cost;
    for (let word = run.ngWords; word < run.words; word++) {
      const ahead = wordAt(label.arrival, word) & ~wordAt(other.arrival, word);
      cost += penaltyOf(word, ahead);
      if (cost > other.cost) break;
    }
    return cost;
  }
}

/** What the node's window does to a path's duration and haste. False past their limits. */
function waitAndHasten(node: Node, label: Label): bool {
  const index = run.duration;
  const duration = label.resource(index);
  const haste = label.resource(index + 1);
  const waited = node.lowerMain - run.lastDeparture + haste;
  const hastened = run.lastDeparture - node.upperMain + duration;
  if (waited > node.upper(index) || hastened > node.upper(index + 1)) return false;
  if (waited > duration) label.setResource(index, waited);
  if (hastened > haste) label.setResource(index + 1, hastened);
  return true;
}

/** The penalties of the cuts that have any of `bits`. */
export function penaltyOf(word: i32, bits: u64): f64 {
  let sum: f64 = 0;
  let once = bits & ~((bits << 1) & wordAt(run.laterBits, word));
  for (; once; once &= once - 1)
    sum += floatAt(run.penalty, (word << 6) + <i32>ctz(once));
  return sum;
}

/** Works out the cost and state with which a label leaves its node. */
export function visit(label: Label, node: Node): void {
  const state = label.leaving;
  for (let word = 0; word < run.words; word++) {
    setWord(state, word, wordAt(label.arrival, word));
  }
  const ngBit = intAt(run.ngBit, node.index);
  if (ngBit >= 0) setBits(state, ngBit, 1);

  let cost = label.cost;
  const end = listEnd(run.cutVisits, node.index);
  for (let at = listStart(run.cutVisits, node.index); at < end; at += 3) {
    const first = intAt(run.cutVisits, at);
    const width = intAt(run.cutVisits, at + 1);
    const bits = (((<u64>1) << (<u64>width)) - 1) << (<u64>first);
    const word = wordAt(state, first >> 6);
    let sum = <i32>popcnt(word & bits) + intAt(run.cutVisits, at + 2);
    if (sum > width) {
      sum -= width + 1;
      cost += floatAt(run.penalty, first);
    }
    setWord(state, first >> 6, word & ~bits);
    setBits(state, first, sum);
  }
  label.leavingCost = cost;
}

/**
 * The cost from which `label` dominates whatever has as much of the main resource.
 * Infinity if it remembers a node or has used another resource.
 */
export function ceilingOf(label: Label, node: Node): f64 {
  for (let word = 0; word < run.ngWords; word++) {
    if (wordAt(label.arrival, word)) return Infinity;
  }
  for (let resource = 1; resource < run.resources; resource++) {
    if (label.resource(resource) > node.lower(resource)) return Infinity;
  }
  let cost = label.cost;
  for (let word = run.ngWords; word < run.words; word++) {
    cost += penaltyOf(word, wordAt(label.arrival, word));
  }
  return cost;
}

export function copyLabel(to: usize, from: Label, size: usize): Label {
  for (let offset: usize = 0; offset < size; offset += 8) {
    store<u64>(to + offset, load<u64>(changetype<usize>(from) + offset));
  }
  return changetype<Label>(to);
}
