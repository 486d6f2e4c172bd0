import { tidy } from "./numbers";

/** Far above the rounding in a day's sum of times, and far below a second. */
const TOLERANCE = 1e-7;

export function isOver(minutes: number, limit = Infinity): boolean {
  return minutes > limit + TOLERANCE;
}

export function inMinutes(minutes: number): string {
  return `${tidy(minutes)} min`;
}
