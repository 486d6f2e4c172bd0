import type { Pricer, PricingResult } from "@colgen/labeling";
import type { Counts } from "./ledger";

/** Shards repeat most of each other's labels. Two gain a fifth through more varied paths, and more gain nothing. */
const SHARDS = 2;
/** Below this work, a shard's trip costs more than it saves. */
const WORTH_SHARDS = 8e6;

/** How many rounds of pricing can run at once, and how many do. */
export class Lanes {
  /** The tree's nodes in hand. They share its memory, and all add to one count of work. */
  nodes = 1;
  private busy = 0;
  private busySince = 0;
  /** By subproblem: what its last request took. */
  private readonly work: number[];

  constructor(
    private readonly pricer: Pick<Pricer, "width">,
    subproblems: number,
    private readonly counts: Counts,
  ) {
    this.work = new Array<number>(subproblems).fill(0);
  }

  /** How many rounds it takes to keep every worker busy. Workers come and go. */
  get rounds(): number {
    const width = this.pricer.width ?? 1;
    return width === 1 ? 1 : Math.max(2, Math.ceil(width / this.work.length));
  }

  /** A request is cut up only if the round would wait for it, and workers would idle meanwhile. */
  shardsOf(subproblem: number): number {
    const own = this.work[subproblem];
    const total = this.work.reduce((sum, work) => sum + work, (SHARDS - 1) * own);
    const isSpare =
      this.busy === 0 && this.nodes === 1 && total <= own * (this.pricer.width ?? 1);
    return isSpare && own > WORTH_SHARDS ? SHARDS : 1;
  }

  /** Runs a round. The heaviest subproblems start first, so that the workers end together. */
  async run<Result extends PricingResult>(
    price: (subproblem: number) => Promise<Result>,
  ): Promise<Result[]> {
    const { work } = this;
    const order = [...work.keys()];
    if (this.rounds > 1) order.sort((a, b) => work[b] - work[a]);
    if (this.busy++ === 0) this.busySince = performance.now();
    try {
      const answers: Promise<Result>[] = [];
      for (const subproblem of order) answers[subproblem] = price(subproblem);
      const results = await Promise.all(answers);
      results.forEach((result, subproblem) => (work[subproblem] = result.work));
      return results;
    } finally {
      // Time in which rounds overlap counts once.
      const now = performance.now();
      this.counts.pricingSeconds += (now - this.busySince) / 1000;
      this.busySince = now;
      this.busy--;
    }
  }
}
