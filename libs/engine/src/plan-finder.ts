import type { ColumnGeneration } from "./column-generation";
import type { Context } from "./context";
import { dive, springboardOf } from "./diving";

/** Dives may take this share of all work, or the larger one while there is no plan. */
const SHARE = 0.05;
const SHARE_WITHOUT_PLAN = 0.5;
/** Proximal dives beat the heuristic more often, and their nodes are slow. */
const PROXIMAL_SHARE = 0.25;

/** Looks for solutions near the LP's, now and then. */
export class PlanFinder {
  private spent: number | undefined;

  constructor(private readonly context: Context) {}

  async consider(generation: ColumnGeneration): Promise<void> {
    const { ledger, lp, lanes } = this.context;
    const share =
      ledger.incumbent === Infinity
        ? SHARE_WITHOUT_PLAN
        : lp.proximal
          ? PROXIMAL_SHARE
          : SHARE;
    // Beside a heuristic's plan, even the first dive waits until it can be afforded.
    this.spent ??= ledger.incumbent === Infinity || lp.proximal ? 0 : ledger.work / 2;
    if (this.spent > share * ledger.work || !this.context.uses("diving")) return;
    const before = ledger.work;
    const workLimit = lp.proximal ? Infinity : Math.max(1e8, before / 2);
    const { spent } = this;
    // Other nodes may come by meanwhile, and must find none due.
    this.spent = Infinity;
    await dive(this.context, springboardOf(generation), workLimit * lanes.nodes);
    this.spent = spent + (ledger.work - before) / lanes.nodes;
  }
}
