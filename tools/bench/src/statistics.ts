// Each gives NaN for no values, which tables print as a dash.

export function sum(values: number[]): number {
  return values.length ? values.reduce((total, value) => total + value) : NaN;
}

export function mean(values: number[]): number {
  return sum(values) / values.length;
}

export function worst(values: number[]): number {
  return values.length ? Math.max(...values) : NaN;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return mean(sorted.slice(Math.floor(middle), Math.ceil(middle) + 1));
}

/** For means of times, as in the peers' own benchmarks. */
export const SHIFT_SECONDS = 1;

/** A shift keeps the shortest times, which are mostly noise, from ruling the mean. */
export function geometricMean(values: number[], shift = 0): number {
  return Math.exp(mean(values.map((value) => Math.log(value + shift)))) - shift;
}

/** By nearest rank: the least value that `rank` percent of them do not exceed. */
export function percentile(values: number[], rank: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted.at(Math.max(0, Math.ceil((rank * sorted.length) / 100) - 1)) ?? NaN;
}
