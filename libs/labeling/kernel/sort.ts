// Sorts pairs of 16 bytes by the number that each starts with.

/** Insertion sorts this many faster than anything. */
const FEW: usize = 16;

/**
 * Deals the pairs into as many buckets as there are pairs, which leaves little to compare.
 * They end at `to`. `counts` has room for a 32-bit number for each.
 */
export function sortByBuckets(from: usize, to: usize, counts: usize, count: i32): void {
  const bytes = (<usize>count) << 4;
  let least = load<f64>(from);
  let most = least;
  for (let at = from; at < from + bytes; at += 16) {
    const key = load<f64>(at);
    least = key < least ? key : least;
    most = key > most ? key : most;
  }
  const range = most - least;
  const scale = <f64>(count - 1) / range;
  if (!(range < Infinity && scale < Infinity)) {
    memory.copy(to, from, bytes);
    return sortInPlace(to, count);
  }
  memory.fill(counts, 0, bytes >> 2);
  for (let at = from; at < from + bytes; at += 16) {
    const bucket = counts + ((<u32>((load<f64>(at) - least) * scale)) << 2);
    store<u32>(at, bucket, 12);
    store<u32>(bucket, load<u32>(bucket) + 16);
  }
  let largest: usize = 0;
  for (let bucket = counts, next = to; bucket < counts + (bytes >> 2); bucket += 4) {
    const size = load<usize>(bucket);
    largest = max(largest, size);
    store<usize>(bucket, next);
    next += size;
  }
  for (let at = from; at < from + bytes; at += 16) {
    const bucket = load<usize>(at, 12);
    const place = load<usize>(bucket);
    v128.store(place, v128.load(at));
    store<usize>(bucket, place + 16);
  }
  if (largest > 16 * FEW) {
    for (let bucket = counts, first = to; first < to + bytes; bucket += 4) {
      const end = load<usize>(bucket);
      if (end > first + 16 * FEW) partition(first, end - 16);
      first = end;
    }
  }
  insertEach(to, to + bytes - 16);
}

export function sortInPlace(first: usize, count: i32): void {
  const last = first + ((<usize>(count - 1)) << 4);
  partition(first, last);
  insertEach(first, last);
}

/** Quicksort, down to runs of a few. */
function partition(first: usize, last: usize): void {
  while (last > first + 16 * FEW) {
    const a = load<f64>(first);
    const b = load<f64>(first + (((last - first) >> 5) << 4));
    const c = load<f64>(last);
    const pivot = max(min(a, b), min(max(a, b), c));
    let left = first;
    let right = last;
    while (left <= right) {
      while (load<f64>(left) < pivot) left += 16;
      while (load<f64>(right) > pivot) right -= 16;
      if (left > right) break;
      const held = v128.load(left);
      v128.store(left, v128.load(right));
      v128.store(right, held);
      left += 16;
      right -= 16;
    }
    // Recursing into the smaller part bounds the stack.
    if (right + left < first + last) {
      partition(first, right);
      first = left;
    } else {
      partition(left, last);
      last = right;
    }
  }
}

function insertEach(first: usize, last: usize): void {
  for (let next = first + 16; next <= last; next += 16) {
    const held = v128.load(next);
    const key = load<f64>(next);
    let hole = next;
    for (; hole > first && load<f64>(hole - 16) > key; hole -= 16) {
      v128.store(hole, v128.load(hole - 16));
    }
    v128.store(hole, held);
  }
}
