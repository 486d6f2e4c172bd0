import type { Range } from "@colgen/lp";
import type { Instance } from "../instance";

/** No plan of k routes costs less than value + k × slope. */
export interface Line {
  readonly value: number;
  readonly slope: number;
}

/** Relative: the rounding that a line's sums may have gathered. */
const NOISE = 1e-12;

/** A bound on the cost of plans, for each number of routes in a range. */
export class VehicleBounds implements Range {
  least: number;

  private constructor(
    readonly lower: number,
    private readonly bounds: Float64Array,
  ) {
    this.least = bounds.reduce((a, b) => Math.min(a, b), Infinity);
  }

  /** From `fewest` routes to the most that a plan can have, each with a bound of at least `least`. */
  static of(instance: Instance, fewest: number, least: number): VehicleBounds {
    const { size, depotCount, fleet, maxVehicles } = instance;
    const owned = fleet.reduce((sum, { count }) => sum + count, 0);
    const most = Math.min(size - depotCount, maxVehicles, owned);
    const fixedCost = Math.min(...fleet.map((type) => type.fixedCost));
    const bounds = Float64Array.from({ length: most + 1 - fewest }, (_, at) =>
      Math.max(least, (fewest + at) * fixedCost),
    );
    return new VehicleBounds(fewest, bounds);
  }

  get upper(): number {
    return this.lower + this.bounds.length - 1;
  }

  raise({ value, slope }: Line): void {
    this.bounds.forEach((bound, at) => {
      const routes = this.lower + at;
      const proved = value - NOISE * Math.abs(value) + (routes && routes * slope);
      if (proved > bound) this.bounds[at] = proved;
    });
    this.least = this.bounds.reduce((a, b) => Math.min(a, b), Infinity);
  }

  /** A copy of those from `lower` to `upper` routes. */
  slice(lower = this.lower, upper = this.upper): VehicleBounds {
    return new VehicleBounds(
      lower,
      this.bounds.slice(lower - this.lower, upper + 1 - this.lower),
    );
  }

  /** The narrowest range that has every bound below `cutoff`. Undefined if there is none. */
  below(cutoff: number): VehicleBounds | undefined {
    const isOpen = (bound: number) => bound < cutoff;
    const [first, last] = [
      this.bounds.findIndex(isOpen),
      this.bounds.findLastIndex(isOpen),
    ];
    return first < 0 ? undefined : this.slice(this.lower + first, this.lower + last);
  }
}
