import type { Instance, VehicleType } from "../../instance";

/**
 * Ten times the checker's tolerance. A bound on a count jumps by a whole vehicle or stop, so it
 * must hold for every plan that the checker passes, in whatever order its sums are taken.
 */
const TOLERANCE = 1e-8;

/** The most by which rounding may move a value. */
export function margin(value: number): number {
  return TOLERANCE * Math.max(1, Math.abs(value));
}

/** The most that one route carries, rounding included. */
export function mostLoad({ capacity }: VehicleType): number {
  return capacity + margin(capacity);
}

/** The longest that one route lasts, rounding included. That grows with the clock's reading. */
export function longestShift({ open }: Instance, type: VehicleType): number {
  const length = Math.max(0, Math.min(type.maxDuration, type.close - type.open));
  const clock = open.reduce((most, time) => Math.max(most, Math.abs(time)), 0);
  return length + margin(clock + Math.abs(type.open) + length);
}

/** So many vehicles that each offer so much load or time. */
export interface Supply {
  readonly amount: number;
  readonly count: number;
}

/** The fewest vehicles that offer `need` together, or one more than there are. */
export function fewestToCover(need: number, supplies: readonly Supply[]): number {
  let [used, left] = [0, need];
  for (const { amount, count } of supplies.toSorted((a, b) => b.amount - a.amount || 0)) {
    if (left <= 0 || amount <= 0) break;
    const wanted = Math.max(1, Math.ceil(left / amount));
    if (wanted <= count) return used + wanted;
    used += count;
    left -= count * amount;
  }
  return left > 0 ? used + 1 : used;
}
