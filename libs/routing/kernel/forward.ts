import { BLOCK, EDGE, Lanes, NEVER, RECORD } from "./layout";

/** Against a flow of 1 in all. Most states and steps have less, and are passed over. */
const NEGLIGIBLE: f32 = 1e-9;

/**
 * After `softBackward`: moves flow from the second rows on to the depot, each way taking its
 * share of the soft minimum, and adds up what crosses each edge. It leaves those rows at 0.
 */
export function softForward(
  schedule: usize,
  end: usize,
  steps: i32,
  offset: usize,
  sums: usize,
): void {
  const zero = f32x4.splat(0);
  for (let block = 0; block <= steps; block += BLOCK) {
    for (let record = end - RECORD; record >= schedule; record -= RECORD) {
      const first = load<i32>(record, 4);
      if (block > load<i32>(record, 8) || block + BLOCK <= first) continue;
      const row = load<usize>(record);
      if (first >= block) gatherWaiting(row + offset, first);
      let flow = v128.load(row + offset + block);
      v128.store(row + offset + block, zero);
      const counts = f32x4.gt(flow, f32x4.splat(NEGLIGIBLE));
      if (!v128.any_true(counts)) continue;
      flow = v128.and(flow, counts);
      const here = v128.load(row + block);
      const edges = load<usize>(record, 16);
      for (let edge = load<usize>(record, 12); edge < edges; edge += EDGE) {
        if (block > load<i32>(edge, 8)) continue;
        const head = load<usize>(edge) + block;
        const cost = f32x4.add(v128.load(head), v128.load32_splat(edge, 4));
        const power = f32x4.pmin(f32x4.sub(here, cost), zero);
        const taken = v128.and(flow, f32x4.gt(power, f32x4.splat(-30)));
        const share = f32x4.mul(taken, Lanes.exp2(power));
        v128.store(head + offset, f32x4.add(v128.load(head + offset), share));
        v128.store(edge + sums, f32x4.add(v128.load(edge + sums), share));
      }
    }
  }
}

function gatherWaiting(row: usize, first: i32): void {
  let sum = f32x4.splat(0);
  let at = 0;
  for (; at + BLOCK <= first; at += BLOCK) {
    sum = f32x4.add(sum, v128.load(row + at));
    v128.store(row + at, f32x4.splat(0));
  }
  let all = f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
  all += f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3);
  for (; at <= first; at += 4) {
    all += load<f32>(row + at);
    store<f32>(row + at, 0);
  }
  store<f32>(row + first, all);
}

/**
 * After `backward`, with the second rows as least costs from the depot: completes them, and
 * keeps for each edge the least cost of a route through it.
 */
export function forward(
  schedule: usize,
  end: usize,
  steps: i32,
  offset: usize,
  sums: usize,
): void {
  for (let block = 0; block <= steps; block += BLOCK) {
    for (let record = end - RECORD; record >= schedule; record -= RECORD) {
      const first = load<i32>(record, 4);
      const last = load<i32>(record, 8);
      if (block > last || block + BLOCK <= first) continue;
      const row = load<usize>(record) + offset;
      for (let at = 0; first >= block && at < first; at += 4) {
        store<f32>(row + first, min(load<f32>(row + first), load<f32>(row + at)));
        store<f32>(row + at, NEVER);
      }
      const late = Lanes.pastLast(block, last);
      const here = v128.bitselect(f32x4.splat(NEVER), v128.load(row + block), late);
      const edges = load<usize>(record, 16);
      for (let edge = load<usize>(record, 12); edge < edges; edge += EDGE) {
        if (block > load<i32>(edge, 8)) continue;
        const head = load<usize>(edge) + block;
        const cost = f32x4.add(here, v128.load32_splat(edge, 4));
        const through = f32x4.add(cost, v128.load(head));
        v128.store(head + offset, f32x4.pmin(v128.load(head + offset), cost));
        v128.store(edge + sums, f32x4.pmin(v128.load(edge + sums), through));
      }
    }
  }
}
