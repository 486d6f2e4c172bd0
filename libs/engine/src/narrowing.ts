import type { ColumnGeneration } from "./column-generation";
import type { Context } from "./context";
import { NetworkSpace } from "./network-space";
import { PoolSpace } from "./pool-space";
import type { Prices, Proof } from "./prices";
import { createRankOneRow } from "./row";
import type { Space } from "./space";

/** Arcs are fixed again once the gap has shrunk to this share of what it was. */
const SHRUNK = 0.85;
/** Enumerations that fail may take this share of all work. */
const ENUMERATION_SHARE = 0.15;
const WORK_PER_PATH = 3000;
const PATHS_PER_ARC = 3;
const FEWEST_PATHS = 5000;
const MOST_PATHS = 600_000;
const BYTES_PER_PATH = 600;

/** Removes what no better solution can use: arcs by reduced cost, then whole paths. */
export class Narrower {
  private wasted = 0;
  private failed = { gap: Infinity, paths: 0 };

  constructor(private readonly context: Context) {}

  /** Returns the gap at which this node was last narrowed, which was `lastGap` before. */
  async narrow(
    generation: ColumnGeneration,
    proof: Proof,
    lastGap: number,
  ): Promise<number> {
    const { context } = this;
    const { ledger } = context;
    const { master, space } = generation;
    const { prices, bound } = proof;
    const gap = ledger.cutoff - bound + context.tolerance;
    if (gap === Infinity) return lastGap;

    if (space instanceof PoolSpace) {
      generation.space = space.narrow(prices, gap);
    } else if (space instanceof NetworkSpace && gap < SHRUNK * lastGap) {
      const paths = this.pathsToTry(gap);
      if (paths === 0 && !context.uses("arc-fixing")) return lastGap;
      // The arcs that stay say whether the paths can be few enough.
      const mayFit = ({ size }: Space) => paths >= PATHS_PER_ARC * size;
      if (context.uses("arc-fixing") && !mayFit(space)) {
        await this.thin(generation, prices, gap, 0);
        if (mayFit(generation.space)) await this.thin(generation, prices, gap, paths);
      } else await this.thin(generation, prices, gap, paths);
    } else return lastGap;

    master.removeColumns((_, reducedCost) => reducedCost >= gap);
    if (generation.space instanceof PoolSpace && space instanceof NetworkSpace) {
      this.enterPool(generation);
    }
    return gap;
  }

  /** Fixes arcs, and lists the paths if there are at most `paths`. */
  private async thin(
    generation: ColumnGeneration,
    prices: Prices,
    gap: number,
    paths: number,
  ): Promise<void> {
    const { ledger, lanes } = this.context;
    const { space, exactWork } = generation;
    if (!(space instanceof NetworkSpace)) return;
    const before = ledger.work;
    const workLimit = 30 * exactWork + 3 * WORK_PER_PATH * paths + 1e8;
    generation.space = await space.narrow(prices, gap, paths, workLimit);
    const work = ledger.work - before;
    const { size } = generation.space;
    const pooled = generation.space instanceof PoolSpace;
    if (paths > 0 && !pooled) {
      this.wasted += Math.max(0, work / lanes.nodes - 3 * exactWork);
      this.failed = { gap, paths };
    }
    if (pooled || size < space.size)
      ledger.step(pooled ? "enumeration" : "arc-fixing", { size, paths, work });
  }

  private pathsToTry(gap: number): number {
    const { ledger, bytes } = this.context;
    if (!this.context.uses("enumeration")) return 0;
    const affordable = (ENUMERATION_SHARE * ledger.work - this.wasted) / WORK_PER_PATH;
    const paths = Math.min(
      Math.max(affordable, FEWEST_PATHS),
      MOST_PATHS,
      bytes / BYTES_PER_PATH / this.context.lanes.nodes,
    );
    // Paths grow about as the sixth power of the gap.
    const hopeful = paths > 1.5 * this.failed.paths * (gap / this.failed.gap) ** 6;
    return hopeful ? Math.floor(paths) : 0;
  }

  /** A pool's paths are elementary, and memory costs it nothing. */
  private enterPool({ master }: ColumnGeneration): void {
    const rowCount = this.context.formulation.rows.length;
    const full = master.rows.flatMap((row) =>
      row.kind === "rank-1" ? [createRankOneRow(row.cut, rowCount, true)] : [],
    );
    master.removeColumns((column) => !column.elementary);
    master.removeRows((row) => row.kind === "rank-1");
    master.addRows(full);
  }
}
