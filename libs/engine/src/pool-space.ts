import type { Column } from "./column";
import type { Context } from "./context";
import type { ArcSum, Effort } from "./formulation";
import type { PathList } from "./path-list";
import type { Prices } from "./prices";
import { EXACT, type Priced, type Round, type Space } from "./space";

const WORK_PER_STEP = 3;
/** A step of a path, its place among a task's holders, and its share of the cuts' lists. */
const BYTES_PER_STEP = 16;

/** Paths as a list, priced by inspection (Contardo and Martinelli, 2014). */
export class PoolSpace implements Space {
  readonly efforts = [EXACT];
  readonly size: number;
  readonly bytes: number;
  private readonly steps: number;

  constructor(
    private readonly context: Context,
    private readonly lists: readonly PathList[],
  ) {
    this.size = lists.reduce((sum, list) => sum + list.count, 0);
    this.steps = lists.reduce((sum, list) => sum + list.paths.items.length, 0);
    this.bytes = BYTES_PER_STEP * this.steps;
  }

  price(prices: Prices, _: Effort, maxPaths: number): Promise<Round> {
    const { ledger, formulation, tolerance } = this.context;
    const found: Priced[] = [];
    let loss = 0;
    ledger.time("pricingSeconds", () => {
      for (const list of this.lists) {
        const costs = list.reducedCosts(prices);
        const best = cheapest(costs, maxPaths, -tolerance);
        for (const path of best)
          found.push({ column: list.column(path), reducedCost: costs[path] });
        loss -=
          formulation.subproblems[list.subproblem].maxPaths *
          (costs[best[0]] ?? -tolerance);
      }
    });
    const work = WORK_PER_STEP * this.steps;
    ledger.work += work;
    found.sort((a, b) => a.reducedCost - b.reducedCost);
    return Promise.resolve({ found, loss, aborted: false, work });
  }

  /** The paths of reduced cost below `gap`. The same pool if few would go. */
  narrow(prices: Prices, gap: number): PoolSpace {
    const costs = this.lists.map((list) => list.reducedCosts(prices));
    let staying = 0;
    for (const list of costs) for (const cost of list) staying += Number(cost < gap);
    this.context.ledger.work += 3 * WORK_PER_STEP * this.steps;
    if (staying > 0.85 * this.size) return this;
    const lists = this.lists.map((list, at) =>
      list.filter((path) => costs[at][path] < gap),
    );
    return new PoolSpace(this.context, lists);
  }

  without({ weight }: Pick<ArcSum, "weight">): Space {
    const lists = this.lists.map((list) => {
      const { tail, head } = list.network;
      const sums = list.sums(
        Float64Array.from(tail, (from, arc) => weight(list.subproblem, from, head[arc])),
      );
      return list.filter((path) => sums[path] === 0);
    });
    return new PoolSpace(this.context, lists);
  }

  columns(): Column[] {
    return this.lists.flatMap((list) =>
      Array.from({ length: list.count }, (_, path) => list.column(path)),
    );
  }
}

/** The indices of up to `count` costs below the threshold, cheapest first. */
function cheapest(costs: Float64Array, count: number, threshold: number): number[] {
  let best: number[] = [];
  const settle = () => best.sort((a, b) => costs[a] - costs[b] || a - b).slice(0, count);
  for (let index = 0; index < costs.length; index++) {
    if (costs[index] >= threshold || best.push(index) < 2 * count) continue;
    best = settle();
    threshold = costs[best[count - 1]];
  }
  return settle();
}
