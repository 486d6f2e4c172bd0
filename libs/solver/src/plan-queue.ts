import type { Found } from "./heuristic";

/**
 * Holds the best plan that is still to be checked. A heuristic can find plans faster than a
 * large one is checked, which would keep timers from running; so checks take half the time at most.
 */
export class PlanQueue<Part> {
  private waiting: Found<Part> | undefined;
  private restsUntil = 0;

  constructor(private readonly check: (found: Found<Part>) => void) {}

  add(found: Found<Part>): void {
    if (found.cost < (this.waiting?.cost ?? Infinity)) this.waiting = found;
  }

  checkIfRested(): void {
    if (performance.now() >= this.restsUntil) this.checkNow();
  }

  checkNow(): void {
    const { waiting } = this;
    if (!waiting) return;
    this.waiting = undefined;
    const started = performance.now();
    this.check(waiting);
    this.restsUntil = 2 * performance.now() - started;
  }
}
