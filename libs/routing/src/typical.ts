/** The median of the values that are above 0 and finite, or 1 if there are none. */
export function typical(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values)
    .filter((value) => value > 0 && value < Infinity)
    .sort();
  return sorted.at(sorted.length >> 1) ?? 1;
}
