// One thread's working space: labels not yet kept, and a list to sort them by.
import { allocate, spend } from "./control";
import { Label } from "./layout";
import { sortByBuckets, sortInPlace } from "./sort";

let drafts: usize = 0;
let draftBytes: usize = 0;
/** Pairs of a key and a value, 16 bytes each. */
let pairs: usize = 0;
/** What a sort works in. */
let spare: usize = 0;
let counts: usize = 0;
let pairCapacity: i32 = 0;

export function resetScratch(): void {
  draftBytes = 0;
  pairCapacity = 0;
}

/** The draft at a byte offset, with room for `size` bytes. Earlier drafts may move. */
export function draftRoom(offset: usize, size: usize): Label {
  if (offset + size > draftBytes) growDrafts(offset, size);
  return draftAt(offset);
}

export function draftAt(offset: usize): Label {
  return changetype<Label>(drafts + offset);
}

function growDrafts(used: usize, size: usize): void {
  const bytes = 2 * <u64>(used + size) + 16384;
  const grown = allocate(bytes);
  memory.copy(grown, drafts, used);
  drafts = grown;
  draftBytes = <usize>bytes;
}

export function setPair(index: i32, key: f64, value: usize): void {
  if (index >= pairCapacity) growPairs(index);
  store<f64>(pairs + ((<usize>index) << 4), key);
  store<usize>(pairs + ((<usize>index) << 4), value, 8);
}

export function pairKey(index: i32): f64 {
  return load<f64>(pairs + ((<usize>index) << 4));
}

export function pairValue(index: i32): usize {
  return load<usize>(pairs + ((<usize>index) << 4), 8);
}

function growPairs(used: i32): void {
  const capacity = (2 * used + 256) & ~3;
  const grown = allocate(36 * <u64>capacity);
  memory.copy(grown, pairs, (<usize>used) << 4);
  pairs = grown;
  spare = grown + 16 * <usize>capacity;
  counts = grown + 32 * <usize>capacity;
  pairCapacity = capacity;
}

export function sortPairs(count: i32): void {
  if (count < 2) return;
  spend(10 * count);
  if (count < 10) return sortInPlace(pairs, count);
  const unsorted = pairs;
  sortByBuckets(unsorted, spare, counts, count);
  pairs = spare;
  spare = unsorted;
}
