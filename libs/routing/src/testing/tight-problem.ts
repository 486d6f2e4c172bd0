import { createRandom, type RoutingProblem } from "@colgen/model";
import { randomProblem } from "./random-problem";

/**
 * A `randomProblem` in which loads, shifts or windows bind, so that it needs several vehicles.
 * Its numbers are tenths, whose sums often meet a limit only up to rounding.
 */
export function tightProblem(seed: number, customerCount: number): RoutingProblem {
  const random = createRandom(seed);
  const chance = (share: number) => random() < share;
  const whole = (low: number, high: number) =>
    low + Math.floor(random() * (high - low + 1));
  const tenths = (low: number, high: number) => whole(low, high) / 10;
  const [loads, shifts, windows, optional] = [0.4, 0.5, 0.5, 0.3].map(chance);
  const [missing, reach, width] = [chance(0.3) ? 0.3 : 0, whole(0, 9), whole(0, 25)];
  const base = randomProblem(seed, customerCount);
  const places = [...base.depots, ...base.customers];
  const window = (open: number) => ({
    open: open / 10,
    close: (open + whole(0, width)) / 10,
  });
  return {
    depots: base.depots.map(({ id }) => ({ id })),
    vehicles: base.vehicles.map(({ id, depot }) => ({
      id,
      depot,
      ...(chance(0.3) && { count: whole(0, customerCount) }),
      ...(loads && { capacity: tenths(7, 14) }),
      ...(chance(0.15) && { open: tenths(0, 15), close: tenths(30, 60) }),
      ...(shifts && { maxDuration: tenths(15, 40) }),
    })),
    customers: base.customers.map(({ id }) => ({
      id,
      demand: tenths(0, 7),
      service: chance(0.2) ? 0 : tenths(1, 10),
      ...(windows && chance(0.8) && window(whole(8, 25))),
      ...(optional && chance(0.4) && { penalty: 1 }),
    })),
    distances: places.map((from) =>
      places.map((to) => {
        if (from === to) return 0;
        return chance(missing) ? null : tenths(0, chance(0.15) ? 40 : reach);
      }),
    ),
  };
}
