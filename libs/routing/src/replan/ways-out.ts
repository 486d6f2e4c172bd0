import type { Instance } from "../instance";
import { findNeighbours, type Neighbours } from "../search/neighbours";
import type { OldRoutes } from "./old-routes";

/** How many of a customer's neighbours offer other routes to it. */
export const NEAR = 15;
/** In typical legs: the price of a move that has no place to go. */
export const NO_MOVE = 50;

/** The moves from an old route into those near it, priced in typical legs. */
export class WaysOut {
  private readonly neighbours: Neighbours;

  constructor(
    private readonly instance: Instance,
    private readonly old: OldRoutes,
  ) {
    this.neighbours = findNeighbours(instance);
  }

  /** Closest first. A depot has none. */
  nearest(place: number, count = Infinity): number[] {
    const { nearby, width } = this.neighbours;
    if (place < this.instance.depotCount) return [];
    return [...nearby.subarray(place * width, place * width + Math.min(width, count))];
  }

  /** Its near neighbours on other routes. */
  rivalsOf(place: number): number[] {
    const { tourOf } = this.old;
    return this.nearest(place, NEAR).filter(
      (other) => tourOf[other] >= 0 && tourOf[other] !== tourOf[place],
    );
  }

  /** What its route saves without it. */
  saving(place: number): number {
    const { old } = this;
    if (place < this.instance.depotCount) return 0;
    return old.detour(old.before[place], place, old.after[place]);
  }

  /** The least that it adds to move `place` next to one of `rivals`. */
  cheapestMove(place: number, rivals: readonly number[]): number {
    const { old } = this;
    const saved = this.saving(place);
    return rivals.reduce(
      (least, rival) =>
        Math.min(
          least,
          old.detour(old.before[rival], place, rival) - saved,
          old.detour(rival, place, old.after[rival]) - saved,
        ),
      NO_MOVE,
    );
  }

  /** The least that it adds to trade this edge for one from `place` into another route. */
  crossing(place: number, other: number): number {
    const { old } = this;
    let least = NO_MOVE;
    for (const rival of this.rivalsOf(place)) {
      for (const next of [old.before[rival], old.after[rival]]) {
        const added = old.leg(place, rival) + old.leg(next, other);
        least = Math.min(least, added - old.leg(place, other) - old.leg(next, rival));
      }
    }
    return least;
  }
}
