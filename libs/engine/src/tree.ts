import { setImmediate } from "node:timers/promises";
import { Brancher } from "./branching";
import type { ColumnGeneration, Observer } from "./column-generation";
import type { Context } from "./context";
import { dropIdleCuts } from "./cutting";
import { dive, type Springboard, springboardOf } from "./diving";
import type { Root } from "./formulation";
import { NumericalTrouble } from "./master";
import { Narrower } from "./narrowing";
import { solveNode } from "./node-solver";
import { PlanFinder } from "./plan-finder";
import type { Space } from "./space";
import { startChild, startRoot } from "./start";

interface OpenNode {
  readonly bound: number;
  readonly depth: number;
  readonly narrowedAt: number;
  readonly bytes: number;
  /** Its loop. A root may take proximal steps first, and tells `observer` of their bounds. */
  load(observer: Observer): ColumnGeneration | Promise<ColumnGeneration>;
}

/** A node is ahead once it has closed this share of the gap that the least open node leaves. */
const AHEAD = 0.4;
/** With a narrower gap, a proof is near, and all nodes must be closed anyway. */
const WIDE_GAP = 0.005;
const BYTES_PER_COLUMN = 400;
/** Two dense inverses, for a node's LP and for each of its six probes. */
const BYTES_PER_SQUARED_ROW = 7 * 16;

/** The search tree of branch, cut and price. */
export class Tree {
  private open: OpenNode[] = [];
  /** The nodes in hand. There are several where pricing has several workers. */
  private readonly active = new Set<{ bound: number; generation?: ColumnGeneration }>();
  /** The least bound of the nodes that are done with. */
  private closedBound = Infinity;
  /** Of those that nothing was left to branch on, the one of least bound. */
  private leaf: (Springboard & { bound: number }) | undefined;
  private readonly narrower: Narrower;
  private readonly brancher: Brancher;
  private readonly planFinder: PlanFinder;

  constructor(
    private readonly context: Context,
    private readonly onIteration?: Observer["onIteration"],
  ) {
    this.narrower = new Narrower(context);
    this.brancher = new Brancher(context);
    this.planFinder = new PlanFinder(context);
  }

  /** Returns whether it has shown that nothing is left below the cutoff. */
  async search(
    spaceFor: (context: Context) => Space,
    roots?: readonly Root[],
  ): Promise<boolean> {
    this.open = (roots ?? [undefined]).map((root) => ({
      bound: root?.bound ?? -Infinity,
      depth: 0,
      narrowedAt: Infinity,
      bytes: 0,
      load: (observer) => startRoot(this.context, spaceFor, root, observer),
    }));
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
        const task: Promise<unknown> = this.expand(node).then(() => running.delete(task));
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

  private publish(): void {
    const { ledger } = this.context;
    // Narrowing drops solutions from the cutoff up, so no more than that is ever proved.
    const least = [...this.open, ...this.active].reduce(
      (bound, node) => Math.min(bound, node.bound),
      Math.min(this.closedBound, ledger.cutoff),
    );
    ledger.raiseBound(ledger.roundUp(least));
  }

  /** The node of least bound; or the deepest, while there is no plan or little memory. */
  private next(): OpenNode | undefined {
    const { ledger } = this.context;
    this.open = this.open.filter(({ bound }) => bound < ledger.cutoff);
    this.publish();
    const deepest = ledger.incumbent === Infinity || this.isFull();
    return this.open
      .sort((a, b) => (deepest ? a.depth - b.depth : b.bound - a.bound))
      .pop();
  }

  private isFull(): boolean {
    const sizes = [
      ...this.open.map(({ bytes }) => bytes),
      ...Array.from(this.active, ({ generation }) =>
        generation
          ? generation.space.bytes +
            BYTES_PER_SQUARED_ROW * generation.master.rowCount ** 2
          : 0,
      ),
    ];
    return sizes.reduce((sum, size) => sum + size, 0) > this.context.bytes;
  }

  private isAhead(bound: number): boolean {
    const { cutoff, incumbent } = this.context.ledger;
    const least = this.open.reduce((sum, node) => Math.min(sum, node.bound), Infinity);
    return (
      incumbent < Infinity &&
      bound - least > AHEAD * (cutoff - least) &&
      cutoff - least > WIDE_GAP * cutoff &&
      !this.isFull()
    );
  }

  private async expand(node: OpenNode): Promise<void> {
    const { context, onIteration } = this;
    const entry: { bound: number; generation?: ColumnGeneration } = { bound: node.bound };
    const onBound = (bound: number) => {
      entry.bound = Math.max(entry.bound, bound);
      this.publish();
    };
    this.active.add(entry);
    context.ledger.counts.nodes++;
    context.ledger.step("node", {
      depth: node.depth + 1,
      bound: node.bound,
      open: this.open.length,
    });
    try {
      entry.generation = await node.load({ onBound, onIteration });
      await this.solve(entry.generation, node);
    } catch (error) {
      if (!(error instanceof NumericalTrouble)) throw error;
      // The node is given up, and what it has proved so far caps the bound.
      this.close(entry.bound);
    } finally {
      this.active.delete(entry);
      entry.generation?.master.dispose();
    }
  }

  /** Closes a node, or opens its children, or opens it again. */
  private async solve(generation: ColumnGeneration, node: OpenNode): Promise<void> {
    const { context, narrower, planFinder, brancher } = this;
    const { master } = generation;
    const isAhead = (bound: number) => this.isAhead(bound);
    const aides = { narrower, planFinder, brancher, isAhead };
    const verdict = await solveNode(context, generation, aides, node.narrowedAt);
    if (verdict.kind === "closed") return this.close(verdict.bound);

    dropIdleCuts(master, verdict.solution);
    master.trim(context.batch.keptColumns * master.rowCount);
    if (!context.lp.proximal) master.solve();
    const branches =
      verdict.kind === "open"
        ? await brancher.choose(generation, verdict.solution)
        : [undefined];
    const parent = { ...springboardOf(generation), bound: generation.bound };
    if (!branches) return this.close(parent.bound, parent);
    for (const branch of branches) {
      this.open.push({
        bound: parent.bound,
        depth: node.depth + (branch ? 1 : 0),
        narrowedAt: verdict.narrowedAt,
        bytes: parent.space.bytes + BYTES_PER_COLUMN * parent.snapshot.slots.length,
        load: (observer) => startChild(context, parent, branch, observer),
      });
    }
  }

  private close(bound: number, leaf?: Springboard): void {
    if (leaf && bound < (this.leaf?.bound ?? Infinity)) this.leaf = { ...leaf, bound };
    this.closedBound = Math.min(this.closedBound, bound);
  }
}
