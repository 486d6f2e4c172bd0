import { innerProduct, type ProximalStep } from "@colgen/lp";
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

/** The first and least reaches, as shares of the typical dual; the most, of the objective. */
const REACH = { first: 0.002, least: 0.001, leastNear: 0.1, most: 10 };
const MOST_CHANGE = 1.7;
/** The rows' error is priced at the duals' whole length. Near the end they move far less. */
const NEAR_WEIGHT = 0.005;
/** The cosine above which two moves have one direction. */
const STRAIGHT = 0.9;
/** The share of the error that a precise step leaves. */
const STEP_GAP = { most: 0.05, least: 1e-4 };
/** Steps have stalled when so many in a row have not cut the error by a tenth. The last two are for heuristic rounds. */
const PATIENCE = { rough: 8, precise: 25, close: 10, far: 60 };
/** Along a ridge the error stays the same until its end, so such a step counts for less. */
const RIDGE_IDLENESS = 0.3;
/** Heuristic pricing is spent once its loss is this share of the last exact one, or of the first. */
const SPENT = 0.1;
const FIRST_LOSS = 0.1;

/** The last gain, and the steps since. */
const NO_MARK = { error: Infinity, bound: -Infinity, idle: 0 };

function advance(
  mark: typeof NO_MARK,
  error: number,
  bound: number,
  size: number,
  onRidge: boolean,
) {
  const gained = error < 0.9 * mark.error || bound > mark.bound + 0.1 * error * size;
  return gained
    ? { error, bound, idle: 0 }
    : { ...mark, idle: mark.idle + (onRidge ? RIDGE_IDLENESS : 1) };
}

/** What a round of pricing says of the duals that it priced. */
export interface Outlook {
  /** About what paths take from their value. */
  readonly loss: number;
  /** Of a heuristic round: the bound, were its best path the best of all. */
  readonly estimate?: number;
}

/**
 * Steers the proximal steps of one master. A long reach mends the rows quickly, and a short
 * one keeps the duals where the columns at hand describe the problem. It is set so that
 * the two errors stay alike.
 */
export class Proximity {
  /** Relative to the objective, as of the last round. */
  error = Infinity;
  /** Whether the next round should be exact. */
  wantsBound = false;
  /** Relative to the objective: the loss of the last exact round. */
  exactLoss = FIRST_LOSS;
  private readonly typical: number;
  private reach: number;
  /** Undefined while steps are rough. */
  private gap: number | undefined;
  private last: { move: Float64Array; error: number } | undefined;
  /** Of the exact rounds, and of the heuristic ones since the last of those. */
  private mark = NO_MARK;
  private estimated = NO_MARK;

  constructor(
    public centre: Prices,
    /** The least objective that errors are measured against. */
    private readonly leastSize: number,
  ) {
    const { duals } = centre;
    const squares = innerProduct(duals, duals);
    this.typical = Math.sqrt(squares / duals.length) || leastSize / duals.length;
    this.reach = REACH.first * this.typical;
  }

  /** After the LP has changed by more than new columns. */
  restart(rows: readonly Row[]): void {
    this.centre = carryOver(this.centre, rows);
    this.gap = this.last = undefined;
    this.error = Infinity;
    this.wantsBound = false;
    this.mark = this.estimated = NO_MARK;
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

  /** `proved` is the best bound so far. */
  observe(
    solution: MasterSolution,
    proved: number,
    { loss, estimate }: Outlook,
    accuracy: number,
  ): void {
    const bound = Math.max(proved, estimate ?? -Infinity);
    const size = Math.max(Math.abs(solution.objective), Math.abs(bound), this.leastSize);
    const onRidge = this.followsRidge(solution);
    const weight = onRidge || !this.isNear ? 1 : NEAR_WEIGHT;
    this.balance(weight * solution.error, loss + (this.gap ?? 0), size);
    this.centre = solution.prices;
    this.error = (Math.max(0, solution.objective - bound) + solution.error) / size;

    const { error } = this;
    if (estimate === undefined) {
      this.exactLoss = loss / size;
      this.wantsBound = false;
      this.estimated = NO_MARK;
      this.mark = advance(this.mark, error, bound, size, onRidge);
      const goesOn = accuracy < ROUGH && (error <= ROUGH || this.isStalled);
      if (this.gap === undefined && goesOn) this.mark = { ...this.mark, idle: 0 };
      else if (this.gap === undefined) return;
    } else {
      // An estimate can tell when to look harder, but not whether the steps gain.
      this.estimated = advance(this.estimated, error, -Infinity, size, onRidge);
      const target = this.gap === undefined ? Math.max(ROUGH, accuracy) : accuracy;
      const isClose = error < 10 * NEAR;
      const spent = loss / size < SPENT * this.exactLoss && error < 3 * this.exactLoss;
      // Far from the optimum, an exact round can take all the memory.
      const idle = this.estimated.idle >= (isClose ? PATIENCE.close : PATIENCE.far);
      this.wantsBound = (isClose && spent) || idle || error <= target;
      if (this.gap === undefined) return;
    }
    // Where pricing has little to add, what is left is the doing of the last gap.
    const last = (this.gap ?? Infinity) * (loss < 0.1 * solution.error ? 0.4 : 1);
    const left = Math.max(error, FINEST) * size;
    this.gap = Math.min(STEP_GAP.most * left, Math.max(STEP_GAP.least * left, last));
  }

  /** Whether the duals go straight on, with the rows as wrong as before. They may have far to go. */
  private followsRidge({ prices, error }: MasterSolution): boolean {
    const { last, centre } = this;
    const move = prices.duals.map((dual, row) => dual - centre.duals[row]);
    this.last = { move, error };
    if (!last || error < 0.7 * last.error || error < 50 * (this.gap ?? 0)) return false;
    return (
      innerProduct(move, last.move) >
      STRAIGHT * Math.sqrt(innerProduct(move, move) * innerProduct(last.move, last.move))
    );
  }

  private balance(ofRows: number, ofColumns: number, size: number): void {
    const change = Math.sqrt(ofRows / (ofColumns || Number.MIN_VALUE));
    const reach = this.reach * Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
    this.reach = Math.max(
      (this.isNear ? REACH.leastNear : REACH.least) * this.typical,
      Math.min(REACH.most * size, reach),
    );
  }
}
