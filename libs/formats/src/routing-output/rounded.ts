/** A gram, where demands are in tonnes. */
const DECIMALS = 6;

/** Without the noise that sums of decimals leave. */
export function rounded(value: number): number {
  return Number(value.toFixed(DECIMALS));
}
