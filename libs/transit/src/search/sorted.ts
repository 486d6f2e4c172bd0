/** The index of the first value that is at least `least`, or else the length. */
export function firstAtLeast(sorted: ArrayLike<number>, least: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The items in order of their times, and those times. */
export function inTimeOrder(items: Iterable<number>, timeOf: (item: number) => number) {
  const order = Int32Array.from(items).sort((a, b) => timeOf(a) - timeOf(b) || a - b);
  return { order, times: Float64Array.from(order, timeOf) };
}
