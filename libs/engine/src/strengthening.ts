import type { ColumnGeneration } from "./column-generation";
import type { Context } from "./context";
import { addCuts, dropIdleCuts, findArcCuts, findRankOneCuts } from "./cutting";
import type { MasterSolution } from "./master-solution";
import { growNeighbourhoods, hasBarredCycle } from "./ng-growth";
import { PoolSpace } from "./pool-space";
import type { Row } from "./row";

/** A round that closes less than this share of the gap is weak; so many end the cutting. */
const WEAK_ROUND = 0.03;
const WEAK_ROUNDS = 2;
/** Cheap strengthening goes on alone while a round closes this share. */
const STRONG_ROUND = 0.05;
/** Memory of tasks closes the gap in far fewer rounds, while pricing can afford it. */
const QUICK_PRICING = 1.5e8;
/** Past the first, exact pricing gets no more rank-1 cuts; past the second, loses the last. */
const SLOW_PRICING = 4e8;
const ROLLBACK_PRICING = 5 * SLOW_PRICING;
/** The root's first rounds take only cuts of three rows, which are cheaper to price. */
const NARROW_ROUNDS = 5;

const isRankOne = (row: Row) => row.kind === "rank-1";

/** Tightens one node's relaxation by ng-sets and cuts, for as long as that pays. */
export class Strengthener {
  private weakRounds = 0;
  private rankOneRounds = 0;
  /** The rank-1 cuts from before the last round, if it added some that labeling must price. */
  private undo: readonly Row[] | undefined;

  constructor(
    private readonly context: Context,
    private readonly generation: ColumnGeneration,
  ) {}

  /** The work that pricing may take before the last round must be rolled back. */
  get pricingWork(): number {
    return this.undo ? ROLLBACK_PRICING : Infinity;
  }

  /** False if there is nothing to take back. */
  rollBack(): boolean {
    if (!this.undo) return false;
    this.generation.master.removeRows(isRankOne);
    this.generation.master.addRows(this.undo);
    this.undo = undefined;
    this.weakRounds = WEAK_ROUNDS;
    this.context.ledger.step("rollback");
    return true;
  }

  /** In a pool, cuts are stronger and cost next to nothing. */
  startAgain(): void {
    this.weakRounds = 0;
    this.undo = undefined;
  }

  /** `gain` is the share of the gap that the last round closed. False when it is time to branch. */
  strengthen(solution: MasterSolution, gain: number): boolean {
    const { context, generation } = this;
    const { master } = generation;
    const pooled = generation.space instanceof PoolSpace;
    const slow = !pooled && generation.exactWork > SLOW_PRICING;
    const useRankOne = context.uses("rank-1-cuts") && !slow;
    const started = this.rankOneRounds > 0 || master.rows.some(isRankOne);
    this.undo = undefined;
    if (gain < WEAK_ROUND && (started || !useRankOne)) this.weakRounds++;
    if (this.weakRounds >= WEAK_ROUNDS) return false;

    const mayGrow = !pooled && !slow && context.uses("ng-growth");
    const grown = mayGrow && growNeighbourhoods(context, solution.support);
    const cuts = context.uses("capacity-cuts")
      ? findArcCuts(context, master, solution)
      : [];
    const cheapSuffices = !started && gain > STRONG_ROUND && (grown || cuts.length > 0);
    const rankOne =
      useRankOne && !cheapSuffices ? this.findRankOne(solution, pooled) : [];
    if (!grown && cuts.length + rankOne.length === 0) return false;

    if (grown) context.ledger.step("ng-growth");
    if (cuts.length > 0) context.ledger.step("capacity-cuts", { count: cuts.length });
    if (rankOne.length > 0) context.ledger.step("rank-1-cuts", { count: rankOne.length });
    dropIdleCuts(master, solution);
    if (rankOne.length > 0 && !pooled) this.undo = master.rows.filter(isRankOne);
    if (grown) master.removeColumns((column) => hasBarredCycle(context, column));
    addCuts(context, master, [...cuts, ...rankOne]);
    return true;
  }

  private findRankOne(solution: MasterSolution, pooled: boolean): Row[] {
    const { context, generation } = this;
    const limited = generation.exactWork < QUICK_PRICING ? "tasks" : "arcs";
    const memory = pooled ? "full" : limited;
    const find = (wide: boolean) =>
      findRankOneCuts(context, generation.master, solution, { wide, memory });
    const early =
      ++this.rankOneRounds <= NARROW_ROUNDS && context.ledger.counts.nodes === 1;
    const narrow = early && !pooled ? find(false) : [];
    return narrow.length > 0 ? narrow : find(true);
  }
}
