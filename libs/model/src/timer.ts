/** A longer timer would fire at once. */
export const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

export function timerMilliseconds(seconds: number): number {
  return Math.min(seconds * 1000, LONGEST_TIMER_MILLISECONDS);
}
