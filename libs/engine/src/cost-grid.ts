const FINEST = 1e6;

/** The largest decimal step of which every finite cost is a multiple, or 0. */
export function findCostGrid(lists: Iterable<Iterable<number>>): number {
  let [scale, divisor] = [1, 0];
  for (const costs of lists) {
    for (const cost of costs) {
      if (cost === Infinity) continue;
      while (Math.abs(cost * scale - Math.round(cost * scale)) > 1e-14 * cost * scale) {
        if (scale === FINEST) return 0;
        [scale, divisor] = [scale * 10, divisor * 10];
      }
      let rest = Math.round(cost * scale);
      if (rest > Number.MAX_SAFE_INTEGER) return 0;
      while (rest > 0 && divisor !== 1) [divisor, rest] = [rest, divisor % rest];
    }
  }
  return divisor / scale;
}
