import { type Heuristic, SLICE } from "./heuristic";

/** As if this many slices had run at a nanosecond a unit. */
const ASSUMED_SLICES = 20;

/** Measures a search's speed, so that it converges in time on a slow or busy machine. */
export class Pace {
  private work = ASSUMED_SLICES * SLICE;
  private busyMs = this.work / 1e6;

  /** Runs one slice. The search will have `share` of the time until `deadline`, as `Date.now()`. */
  advance(search: Heuristic<unknown>, deadline: number, share = 1): void {
    const started = performance.now();
    const left = share * Math.max(0, deadline - Date.now());
    search.advance(SLICE, (left * this.work) / this.busyMs);
    this.work += SLICE;
    this.busyMs += performance.now() - started;
  }
}
