/** A longer timer would fire at once. */
const LONGEST_MILLISECONDS = 2 ** 31 - 1;

export function timerMilliseconds(seconds: number): number {
  return Math.min(seconds * 1000, LONGEST_MILLISECONDS);
}
