/** The bound has stalled if this much more work closes less than this share of the gap. */
const STALL = { growth: 1.4, closed: 0.1 };
/** With a wider gap the root LP is still to come, and with it the largest rise. */
const WIDEST_GAP = 0.1;

/** Tells from the bound's progress when a proof is out of reach. */
export class BoundWatch {
  isStalled = false;
  private mark = { work: 0, bound: -Infinity };

  observe(work: number, bound: number, cost: number): void {
    if (work <= STALL.growth * this.mark.work) return;
    const gap = cost - bound;
    this.isStalled =
      gap < WIDEST_GAP * Math.abs(cost) && bound - this.mark.bound < STALL.closed * gap;
    this.mark = { work, bound };
  }
}
