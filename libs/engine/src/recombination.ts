import type { Context } from "./context";
import { Lanes } from "./lanes";
import { type Host, Ledger } from "./ledger";
import { poolOf } from "./offered-pool";
import { Tree } from "./tree";

/** Its share of all work doubles when it finds a better plan, and shrinks when not. */
const FIRST_SHARE = 0.1;
const LEAST_SHARE = 0.03;
const MOST_SHARE = 0.5;
/** The least work that is worth the setting up, for each row. */
const WORK_PER_ROW = 2e6;
/** With more rows, the LP alone takes longer than the heuristic needs to move on. */
const MOST_ROWS = 500;

class BudgetSpent extends Error {}

/** Searches the heuristic's paths, as a problem of their own, for a better combination. */
export class Recombiner {
  private share = FIRST_SHARE;
  private lastEnded = 0;

  constructor(private readonly context: Context) {}

  async consider(): Promise<void> {
    const { ledger, formulation } = this.context;
    const rows = formulation.rows.length;
    const budget = this.share * (ledger.work - this.lastEnded);
    const due = budget >= WORK_PER_ROW * rows && ledger.offered.length >= rows;
    if (!due || rows > MOST_ROWS || ledger.incumbent === Infinity) return;

    // Other nodes may come by meanwhile, and must find none due.
    this.lastEnded = Infinity;
    const improved = await this.search(2 * budget);
    ledger.step("recombination", { paths: ledger.offered.length, improved });
    this.share = improved
      ? Math.min(MOST_SHARE, 2 * this.share)
      : Math.max(LEAST_SHARE, 0.7 * this.share);
    this.lastEnded = ledger.work;
  }

  /** Its bounds hold only for these paths, so it keeps them in a ledger of its own. */
  private async search(budget: number): Promise<boolean> {
    const outer = this.context.ledger;
    let improved = false;
    const host: Host = {
      exchange: ({ work }) => {
        if (work > budget) throw new BudgetSpent();
        outer.exchange();
        return {
          solution: { paths: outer.incumbentPaths, cost: outer.incumbent },
          paths: [],
        };
      },
      onSolution: (paths, cost, variables) => {
        improved = true;
        outer.record(paths, cost, variables);
      },
    };
    const ledger = new Ledger(this.context.formulation, host, 0);
    const lanes = new Lanes({ width: 1 }, 1, ledger.counts);
    const context = {
      ...this.context,
      ledger,
      lanes,
      selection: undefined,
      warmUp: undefined,
    };
    try {
      await new Tree(context).search(() =>
        poolOf(context, [...outer.incumbentPaths, ...outer.offered]),
      );
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
    }
    outer.work += ledger.work;
    outer.counts.masterSeconds += ledger.counts.masterSeconds;
    return improved;
  }
}
