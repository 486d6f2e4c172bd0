import type { ProximalStep } from "@colgen/lp";
import type { MasterSolution } from "./master-solution";
import { carryOver, type Prices } from "./prices";
import type { Row } from "./row";

// The constants were chosen on timetables of 100 to 622 trips.

/** Relative errors. Below the first, the duals are taken to be in the right region. */
const NEAR = 3e-3;
/** Down to this, rough steps gain faster than precise ones. */
export const ROUGH = 1e-4;
/** At this, the LP counts as solved. */
export const FINEST = 2e-8;

/** The first and least reach, as shares of the typical dual; the most, of the objective. */
const REACH = { first: 0.002, least: 0.001, most: 10 };
const MOST_CHANGE = 1.7;
/** The rows' error is priced at the duals' whole length. Near the end they move far less. */
const NEAR_WEIGHT = 0.005;
/** A precise step leaves this share of the error. */
const STEP_GAP = 0.05;
/** Steps have stalled when so many in a row have not cut the error by a tenth. */
const PATIENCE = { rough: 8, precise: 25 };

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
  /** Undefined while steps are rough. */
  private gap: number | undefined;
  private mark = { error: Infinity, bound: -Infinity, idle: 0 };

  constructor(
    public centre: Prices,
    /** The least objective that errors are measured against. */
    private readonly leastSize: number,
  ) {
    const { duals } = centre;
    const squares = duals.reduce((sum, dual) => sum + dual * dual, 0);
    this.typical = Math.sqrt(squares / duals.length) || leastSize / duals.length;
    this.reach = REACH.first * this.typical;
  }

  /** After the LP has changed by more than new columns. */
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
    return this.error < NEAR;
  }

  get isStalled(): boolean {
    return this.mark.idle >= PATIENCE[this.gap === undefined ? "rough" : "precise"];
  }

  /** `loss` is what pricing took from the value of the solution's duals. `bound` is the best so far. */
  observe(solution: MasterSolution, bound: number, loss: number, accuracy: number): void {
    const size = Math.max(Math.abs(solution.objective), Math.abs(bound), this.leastSize);
    this.balance(
      (this.isNear ? NEAR_WEIGHT : 1) * solution.error,
      loss + (this.gap ?? 0),
      size,
    );
    this.centre = solution.prices;
    this.error = (Math.max(0, solution.objective - bound) + solution.error) / size;

    const { mark, error } = this;
    const gained = error < 0.9 * mark.error || bound > mark.bound + 0.1 * error * size;
    this.mark = gained ? { error, bound, idle: 0 } : { ...mark, idle: mark.idle + 1 };
    if (this.gap === undefined) {
      if (accuracy >= ROUGH || (error > ROUGH && !this.isStalled)) return;
      this.mark.idle = 0;
    }
    // Where pricing has little to add, what is left is the doing of the last gap.
    const last = (this.gap ?? Infinity) * (loss < 0.1 * solution.error ? 0.4 : 1);
    this.gap = Math.min(last, STEP_GAP * Math.max(error, FINEST) * size);
  }

  private balance(ofRows: number, ofColumns: number, size: number): void {
    const change = Math.sqrt(ofRows / (ofColumns || Number.MIN_VALUE));
    const reach = this.reach * Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
    this.reach = Math.max(REACH.least * this.typical, Math.min(REACH.most * size, reach));
  }
}
