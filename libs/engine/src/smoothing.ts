import { carryOver, type Prices } from "./prices";
import type { Row } from "./row";

const FIRST_WEIGHT = 0.5;
const MOST_WEIGHT = 0.9;
/**
 * After new cuts the LP's duals are mostly near the last optimum, and sometimes wild. So the
 * weight starts low, but keeps the point within a share of the centre's length.
 */
const RESTART = { weight: 0.2, longestStep: 0.1, mostWeight: 0.98 };

/** Dual smoothing (Wentges, 1997), with a weight that tunes itself (Pessoa et al., 2018). */
export class Smoothing {
  private weight: number;
  private best = -Infinity;
  private isRestarted = false;

  constructor(
    private readonly setting: "auto" | number,
    public centre: Prices,
  ) {
    this.weight = setting === "auto" ? FIRST_WEIGHT : setting;
  }

  /** After the rows have changed. The old centre's value is then a fair start. */
  restart(rows: readonly Row[], value: number): void {
    this.centre = carryOver(this.centre, rows);
    this.best = value;
    this.isRestarted = this.setting === "auto" && value > -Infinity;
    if (this.isRestarted) this.weight = RESTART.weight;
  }

  /** Where to price. Each miss moves it towards the LP's duals, which it then returns. */
  point(prices: Prices, misses: number): Prices {
    const first = Math.max(this.weight, this.leastWeight(prices));
    const weight = misses === 0 ? first : misses === 1 ? 2 * first - 1 : 0;
    if (weight < 0.1) return prices;
    const { duals } = this.centre;
    const mixed = prices.duals.map((dual, row) => dual + weight * (duals[row] - dual));
    return { rows: prices.rows, duals: mixed };
  }

  private leastWeight({ rows, duals }: Prices): number {
    if (!this.isRestarted) return 0;
    let [moved, size] = [0, 0];
    for (let row = 0; row < duals.length - rows.length; row++) {
      moved += (duals[row] - this.centre.duals[row]) ** 2;
      size += this.centre.duals[row] ** 2;
    }
    const share = moved > 0 ? RESTART.longestStep * Math.sqrt(size / moved) : 1;
    return Math.min(RESTART.mostWeight, 1 - share);
  }

  /** `value` is the Lagrangian bound at the point, or an estimate of it. */
  observe(point: Prices, value: number, objective: number): void {
    // An estimate above the LP's objective came from a heuristic that missed something.
    if (value <= this.best && this.best < objective) return;
    this.best = value;
    this.centre = point;
  }

  /** `slope` is the Lagrangian's, from the centre towards the LP's duals. */
  adapt(slope: number): void {
    if (this.setting !== "auto") return;
    this.weight =
      slope > 0
        ? Math.max(0, this.weight - 0.1)
        : Math.min(MOST_WEIGHT, this.weight + 0.1 * (1 - this.weight));
  }
}
