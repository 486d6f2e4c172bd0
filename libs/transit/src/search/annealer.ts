import type { Random } from "@colgen/model";
import type { Duty } from "./duty";
import { Moves } from "./moves";
import type { Roster } from "./roster";
import { WORK } from "./work";

// Found by trial.
const TRIALS_PER_DUTY = 20;
const LEAST_TRIALS = 100;
const MOST_TRIALS = 3000;

/** Weights fall this many times slower than they rise. */
const SLOWER_FALL = 5;

/** Of the most weight to the least. Past it, a stubborn fault wrecks the duties near it. */
const WIDEST_RATIO = 200;

/** A weight at which no violation pays. */
export const FORBIDDING = 1e9;

/** What duties, by type, and buses cost, in minutes of work. */
export interface Prices {
  readonly duties: readonly number[];
  readonly bus: number;
  /** The least weight of the fleet's excess. */
  readonly crowding: number;
}

/** Runs rounds of trials on a roster, and adapts the weights of its violations. */
export class Annealer {
  private readonly moves: Moves;
  private prices: Prices = { duties: [], bus: 0, crowding: 0 };
  private violators: Duty[] = [];

  constructor(
    private readonly roster: Roster,
    private readonly random: Random,
  ) {
    this.moves = new Moves(roster, random);
  }

  get keepsRules(): boolean {
    return this.violators.length === 0;
  }

  /** Prices the roster afresh, with one weight for every violation. */
  reset(prices: Prices, weight: number): void {
    const { roster } = this;
    roster.appraiser.fixedPrices = prices.duties;
    this.prices = prices;
    roster.fleetWeight = prices.crowding;
    roster.appraiser.weights.fill(weight);
    this.reprice();
  }

  /**
   * `rise` is a weight's change if the round ends with its rule broken, and `focus` the
   * share of trials that start from a duty that breaks one.
   */
  round(temperature: number, leastWeight: number, rise: number, focus: number): void {
    const { roster, random, moves, violators, prices } = this;
    const { duties, fleet } = roster;
    const trials = Math.min(MOST_TRIALS, LEAST_TRIALS + TRIALS_PER_DUTY * duties.length);
    const focused = violators.length > 0 ? focus * trials : 0;

    for (let trial = 0; trial < trials; trial++) {
      const among = trial < focused ? violators : duties;
      const duty = among[(random() * among.length) | 0];
      if (duty.pieceCount > 0) moves.attempt(duty, -temperature * Math.log(1 - random()));
    }
    roster.work += trials * WORK.trial;

    const fall = rise ** (-1 / SLOWER_FALL);
    const adapt = (weight: number, violation: number, least: number) =>
      Math.max(
        least,
        Math.min(weight * (violation > 0 ? rise : fall), least * WIDEST_RATIO),
      );
    const { weights } = roster.appraiser;
    for (const { tasks, violation } of duties)
      for (const task of tasks)
        weights[task] = adapt(weights[task], violation, leastWeight);
    roster.work += weights.length * WORK.weight;
    this.reprice();
    roster.fleetWeight = adapt(roster.fleetWeight, fleet.excess, prices.crowding);
    while (fleet.excess > 0 && roster.fleetWeight * fleet.crowdedTimes >= prices.bus)
      fleet.limitTo(fleet.limit + 1);
  }

  private reprice(): void {
    const { roster } = this;
    roster.reprice();
    this.violators = roster.duties.filter(({ violation }) => violation > 0);
  }
}
