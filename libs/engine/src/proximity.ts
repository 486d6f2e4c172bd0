import type { ProximalStep } from "@colgen/lp";
import type { MasterSolution } from "./master";
import { carryOver, type Prices } from "./prices";
import type { Row } from "./row";

const K = (name: string, value: number) => Number(process.env[name] ?? value);
/** The first reach, as a share of the typical dual. */
const FIRST_REACH = K("R0", 0.02);
const LEAST_REACH = K("RMIN", 0.005);
const MOST_REACH = 10;
/** The most that the reach changes by in one round. */
const MOST_CHANGE = K("CL", 1.7);
/** The relative error down to which rough steps gain faster than precise ones. */
export const ROUGH = K("ROUGH", 1e-3);
/** The relative error at which the LP counts as solved. */
export const FINEST = 2e-8;
/** A precise step leaves this share of the error. */
const STEP_GAP = K("D", 0.1);
/** Steps have stalled when so many in a row have not cut the error by a tenth. */
const PATIENCE = { rough: K("PAT", 12), precise: 25 };

/**
 * Steers the proximal steps of one master. A long reach mends the rows quickly, and a short
 * one keeps the duals where the columns at hand describe the problem. It is set so that
 * the two errors stay alike.
 */
export class Proximity {
  /** Relative to the objective, as of the last round. */
  error = Infinity;
  private readonly typical: number;
  private reach: number;
  private gap: number | undefined;
  private mark = { error: Infinity, bound: -Infinity, idle: 0 };

  constructor(
    public centre: Prices,
    fallback: number,
  ) {
    const { duals } = centre;
    this.typical =
      Math.sqrt(duals.reduce((sum, dual) => sum + dual * dual, 0) / duals.length) ||
      fallback;
    this.reach = FIRST_REACH * this.typical;
  }

  /** After the rows or the columns allowed have changed. */
  restart(rows: readonly Row[]): void {
    this.centre = carryOver(this.centre, rows);
    this.gap = undefined;
    this.error = Infinity;
    this.mark = { error: Infinity, bound: -Infinity, idle: 0 };
  }

  get step(): ProximalStep {
    return { centre: this.centre.duals, reach: this.reach, gap: this.gap };
  }

  get isNear(): boolean {
    return this.error < 10 * ROUGH;
  }

  get isStalled(): boolean {
    return this.mark.idle >= PATIENCE[this.gap === undefined ? "rough" : "precise"];
  }

  /** `loss` is what pricing took from the value of the solution's duals, leaving `bound`. */
  observe(solution: MasterSolution, bound: number, loss: number, accuracy: number): void {
    const size = Math.max(Math.abs(solution.objective), Math.abs(bound), this.typical);
    const change = Math.sqrt(
      (K("KAP", 1) * solution.error) / (loss + K("GF", 1) * (this.gap ?? 0) || 1e-300),
    );
    const reach = this.reach * Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
    this.reach = Math.max(LEAST_REACH * this.typical, Math.min(MOST_REACH * size, reach));
    this.centre = solution.prices;
    this.error = (Math.max(0, solution.objective - bound) + solution.error) / size;

    const { mark } = this;
    const gained =
      this.error < 0.9 * mark.error || bound > mark.bound + 0.1 * this.error * size;
    this.mark = gained
      ? { error: this.error, bound, idle: 0 }
      : { ...mark, idle: mark.idle + 1 };
    if (
      accuracy >= ROUGH ||
      (this.gap === undefined && this.error > ROUGH && !this.isStalled)
    )
      return;
    if (this.gap === undefined) this.mark.idle = 0;
    // Where pricing has little to add, what is left is the doing of the last gap.
    const last = (this.gap ?? Infinity) * (loss < solution.error ? K("SHR", 0.4) : 1);
    this.gap = Math.min(last, STEP_GAP * Math.max(this.error, FINEST) * size);
  }
}
