import { setImmediate } from "node:timers/promises";
import { Brancher } from "./branching";
import { ColumnGeneration, type Observer } from "./column-generation";
import type { Context } from "./context";
import { dropIdleCuts } from "./cutting";
import { dive, type Springboard } from "./diving";
import { Master, NumericalTrouble, type Snapshot } from "./master";
import { Narrower } from "./narrowing";
import { hasBarredCycle } from "./ng-growth";
import { solveNode } from "./node-solver";
import { PlanFinder } from "./plan-finder";
import type { Prices } from "./prices";

import type { ArcRow } from "./row";
import type { Space } from "./space";
import { startCold, startWarm } from "./start";
import { warmUp } from "./warm-up";

interface OpenNode {
  readonly bound: number;
  readonly depth: number;
  readonly branch: ArcRow;
  /** As its parent left them. */
  readonly snapshot: Snapshot;
  readonly space: Space;
  readonly centre: Prices;
  readonly narrowedAt: number;
}

const WARM_ACCURACY = 1e-5;
const BYTES_PER_COLUMN = 400;
/** Two dense inverses, for a node's LP and for each of its six probes. */
const BYTES_PER_SQUARED_ROW = 7 * 16;

/** The search tree of branch, cut and price. */
export class Tree {
  private open: OpenNode[] = [];
  /** The nodes in hand. There are several where pricing has several workers. */
  private readonly active = new Set<ColumnGeneration>();
  /** The least bound of the nodes that are done with. */
  private closedBound = Infinity;
  /** Of those that nothing was left to branch on, the one of least bound. */
  private leaf: (Springboard & { bound: number }) | undefined;
  private readonly observer: Observer;
  private readonly narrower: Narrower;
  private readonly brancher: Brancher;
  private readonly planFinder: PlanFinder;

  constructor(
    private readonly context: Context,
    onIteration?: Observer["onIteration"],
  ) {
    this.observer = { onBound: (bound) => this.publish(bound), onIteration };
    this.narrower = new Narrower(context);
    this.brancher = new Brancher(context);
    this.planFinder = new PlanFinder(context);
  }

  /** Returns whether it has shown that nothing is left below the cutoff. */
  async search(space: Space): Promise<boolean> {
    const { context, observer } = this;
    const warm = await warmUp(context, observer, WARM_ACCURACY);
    await this.expand(
      warm
        ? startWarm(context, space, warm.steps, observer)
        : startCold(context, space, observer),
    );
    await this.expandOpenNodes();
    await this.diveFromLeaf();
    return this.context.ledger.isClosed || this.closedBound >= this.context.ledger.cutoff;
  }

  private async expandOpenNodes(): Promise<void> {
    const { lanes } = this.context;
    const running = new Set<Promise<unknown>>();
    for (;;) {
      const hasRoom =
        running.size === 0 || (running.size < lanes.rounds && !this.isFull());
      const node = hasRoom ? this.next() : undefined;
      lanes.nodes = Math.max(1, running.size + (node ? 1 : 0));
      if (node) {
        const task: Promise<unknown> = this.expand(this.load(node), node).then(() =>
          running.delete(task),
        );
        // The race below reports a failure.
        task.catch(() => undefined);
        running.add(task);
      } else if (running.size === 0) return;
      else {
        await Promise.race(running);
        // A node with a pool never waits, and would keep the others' answers from being read.
        if (running.size > 0) await setImmediate();
      }
    }
  }

  private async diveFromLeaf(): Promise<void> {
    const { context, leaf } = this;
    const { ledger, formulation } = context;
    const patience = context.uses("diving") ? (formulation.partial?.dives ?? 0) : 0;
    for (let seed = 1, idle = 0; leaf && idle < patience; seed++) {
      if (ledger.isClosed || leaf.bound >= ledger.cutoff) return;
      const before = ledger.incumbent;
      await dive(context, leaf, Infinity, seed);
      idle = ledger.incumbent < before ? 0 : idle + 1;
    }
  }

  /** `current` is the bound of a loop that may not be a node yet. */
  private publish(current: number): void {
    const { ledger } = this.context;
    // Narrowing drops solutions from the cutoff up, so no more than that is ever proved.
    const least = [...this.open, ...this.active].reduce(
      (bound, node) => Math.min(bound, node.bound),
      Math.min(current, this.closedBound, ledger.cutoff),
    );
    ledger.raiseBound(ledger.roundUp(least));
  }

  /** The node of least bound; or the deepest, while there is no plan or little memory. */
  private next(): OpenNode | undefined {
    const { ledger } = this.context;
    this.open = this.open.filter(({ bound }) => bound < ledger.cutoff);
    this.publish(Infinity);
    const deepest = ledger.incumbent === Infinity || this.isFull();
    return this.open
      .sort((a, b) => (deepest ? a.depth - b.depth : b.bound - a.bound))
      .pop();
  }

  private isFull(): boolean {
    const sizes = [
      ...this.open.map(
        ({ space, snapshot }) => space.bytes + BYTES_PER_COLUMN * snapshot.slots.length,
      ),
      ...Array.from(
        this.active,
        ({ space, master }) => space.bytes + BYTES_PER_SQUARED_ROW * master.rowCount ** 2,
      ),
    ];
    return sizes.reduce((sum, size) => sum + size, 0) > this.context.bytes;
  }

  private load({ snapshot, branch, space, centre, bound }: OpenNode): ColumnGeneration {
    const { context } = this;
    const master = new Master(context, snapshot);
    const forbids = branch.upper === 0 && branch.variable === undefined;
    master.removeColumns(
      (column) =>
        hasBarredCycle(context, column) || (forbids && branch.coefficient(column) > 0),
    );
    if (!forbids) master.addRows([branch]);
    const allowed = forbids ? space.without(branch) : space;

    const generation = new ColumnGeneration(
      context,
      master,
      allowed,
      centre,
      this.observer,
    );
    generation.bound = bound;
    return generation;
  }

  private async expand(generation: ColumnGeneration, node?: OpenNode): Promise<void> {
    const { context } = this;
    const { master } = generation;
    const depth = (node?.depth ?? 0) + 1;
    this.active.add(generation);
    context.ledger.counts.nodes++;
    context.ledger.step("node", {
      depth,
      bound: generation.bound,
      open: this.open.length,
    });
    try {
      const { narrower, planFinder } = this;
      const narrowedAt = node?.narrowedAt ?? Infinity;
      const verdict = await solveNode(
        context,
        generation,
        { narrower, planFinder },
        narrowedAt,
      );
      if (verdict.kind === "closed") return this.close(verdict.bound);

      dropIdleCuts(master, verdict.solution);
      master.trim(context.batch.keptColumns * master.rowCount);
      if (!context.lp.proximal) master.solve();
      const branches = await this.brancher.choose(generation, verdict.solution);
      const { bound, space, centre } = generation;
      const parent = {
        bound,
        space,
        centre,
        snapshot: master.snapshot(),
        narrowedAt: verdict.narrowedAt,
      };
      if (!branches) return this.close(bound, parent);
      for (const branch of branches) this.open.push({ ...parent, depth, branch });
    } catch (error) {
      if (!(error instanceof NumericalTrouble)) throw error;
      // The node is given up, and what it has proved so far caps the bound.
      this.close(generation.bound);
    } finally {
      this.active.delete(generation);
      master.dispose();
    }
  }

  private close(bound: number, leaf?: Springboard): void {
    if (leaf && bound < (this.leaf?.bound ?? Infinity)) this.leaf = { ...leaf, bound };
    this.closedBound = Math.min(this.closedBound, bound);
  }
}
