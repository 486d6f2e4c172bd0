import { BLOCK, EDGE, Lanes, NEVER, RECORD } from "./layout";

/** Each state's least cost to the depot, at each step. Returns the largest that is finite. */
export function backward(schedule: usize, end: usize, steps: i32): f32 {
  const never = f32x4.splat(NEVER);
  let largest = f32x4.splat(0);
  for (let block = steps & -BLOCK; block >= 0; block -= BLOCK) {
    for (let record = schedule; record < end; record += RECORD) {
      if (block > load<i32>(record, 8) || block + BLOCK <= load<i32>(record, 4)) continue;
      let least = never;
      const edges = load<usize>(record, 16);
      for (let edge = load<usize>(record, 12); edge < edges; edge += EDGE) {
        if (block > load<i32>(edge, 8)) continue;
        const onward = v128.load(load<usize>(edge) + block);
        least = f32x4.pmin(least, f32x4.add(onward, v128.load32_splat(edge, 4)));
      }
      const size = v128.and(f32x4.abs(least), f32x4.lt(least, never));
      largest = f32x4.pmax(largest, size);
      Row.write(record, block, least);
    }
  }
  return max(
    max(f32x4.extract_lane(largest, 0), f32x4.extract_lane(largest, 1)),
    max(f32x4.extract_lane(largest, 2), f32x4.extract_lane(largest, 3)),
  );
}

/** The same with a soft minimum: −log₂ of the sum of 2^−cost over all ways to the depot. */
export function softBackward(
  schedule: usize,
  end: usize,
  steps: i32,
  scratch: usize,
): void {
  const never = f32x4.splat(NEVER);
  for (let block = steps & -BLOCK; block >= 0; block -= BLOCK) {
    for (let record = schedule; record < end; record += RECORD) {
      if (block > load<i32>(record, 8) || block + BLOCK <= load<i32>(record, 4)) continue;
      let least = never;
      let top = scratch;
      const edges = load<usize>(record, 16);
      for (let edge = load<usize>(record, 12); edge < edges; edge += EDGE) {
        if (block > load<i32>(edge, 8)) continue;
        const onward = v128.load(load<usize>(edge) + block);
        const cost = f32x4.add(onward, v128.load32_splat(edge, 4));
        v128.store(top, cost);
        top += 16;
        least = f32x4.pmin(least, cost);
      }
      if (top > scratch + 16) {
        let sum = f32x4.splat(0);
        for (let at = scratch; at < top; at += 16)
          sum = f32x4.add(sum, Lanes.exp2(f32x4.sub(least, v128.load(at))));
        least = f32x4.sub(least, Lanes.log2(sum));
      }
      Row.write(record, block, least);
    }
  }
}

class Row {
  /** A vehicle that comes early waits, so the steps before the first cost as much as it. */
  @inline static write(record: usize, block: i32, costs: v128): void {
    const row = load<usize>(record);
    const first = load<i32>(record, 4);
    const late = Lanes.pastLast(block, load<i32>(record, 8));
    v128.store(row + block, v128.bitselect(f32x4.splat(NEVER), costs, late));
    if (first < block) return;
    const waiting = v128.load32_splat(row + first);
    for (let at = 0; at < block; at += BLOCK) v128.store(row + at, waiting);
    for (let at = block; at < first; at += 4) v128.store32_lane(row + at, waiting, 0);
  }
}
