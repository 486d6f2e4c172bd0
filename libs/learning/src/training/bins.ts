/** A bin's number fits a byte. */
export const MOST_BINS = 256;
/** Cuts are quantiles of this many items: some 60 a bin. */
const QUANTILE_ITEMS = 16_384;

export interface BinnedFeature {
  /** Rising. A value's bin is the number of cuts below it. */
  readonly cuts: Float32Array;
  /** By item. */
  readonly bins: Uint8Array;
}

/** The items must be in random order. */
export function binFeature(
  values: Float32Array,
  width: number,
  feature: number,
): BinnedFeature {
  const count = values.length / width;
  const sample = new Float32Array(Math.min(count, QUANTILE_ITEMS));
  const cuts = chooseCuts(sample.map((_, item) => values[item * width + feature]).sort());
  const bins = new Uint8Array(count);
  for (let item = 0; item < count; item++) {
    bins[item] = countBelow(cuts, values[item * width + feature]);
  }
  return { cuts, bins };
}

/** Halfway between neighbouring values: all of them, or else the last in each quantile. */
function chooseCuts(sorted: Float32Array): Float32Array {
  const binOf = (rank: number) => Math.floor((rank * MOST_BINS) / sorted.length);
  const changes: number[] = [];
  for (let rank = 1; rank < sorted.length; rank++) {
    if (sorted[rank] > sorted[rank - 1]) changes.push(rank);
  }
  const kept =
    changes.length < MOST_BINS
      ? changes
      : changes.filter((rank, at) => binOf(rank) < binOf(changes[at + 1] ?? 0));
  return Float32Array.from(kept, (rank) => (sorted[rank - 1] + sorted[rank]) / 2);
}

function countBelow(cuts: Float32Array, value: number): number {
  let [low, high] = [0, cuts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cuts[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
