import type { Sparse } from "@colgen/lp";
import { type Column, dot } from "./column";
import type { Context } from "./context";
import { EffortLadder, isMeagre } from "./effort-ladder";
import type { Master } from "./master";
import type { MasterSolution } from "./master-solution";
import { dualValue, farleyBound } from "./lagrangian";
import type { Prices } from "./prices";
import { FINEST, Proximity } from "./proximity";
import { findCandidates } from "./selection/candidates";
import { selectColumns } from "./selection/column-selector";
import { NetworkSwitch } from "./selection/network-switch";
import { Smoothing } from "./smoothing";
import type { Round, Space } from "./space";

export interface Limits {
  /** Stop once the bound reaches the cutoff. */
  readonly prune: boolean;
  /** Without exact pricing there is no bound. */
  readonly exact: boolean;
  /** For one pricing call. */
  readonly pricingWork: number;
  readonly iterations: number;
  /** For proximal steps: the relative error that is enough. Default: next to none. */
  readonly accuracy?: number;
}

export interface Generated {
  /**
   * `converged`: the last effort allowed found no column. `pruned`: the bound reached the
   * cutoff. `stalled`: proximal steps have stopped gaining. `stuck`: a limit came first.
   */
  readonly status: "converged" | "pruned" | "stalled" | "stuck";
  readonly solution: MasterSolution;
  /** The bound that the solution's own duals prove, if they do. */
  readonly proved: number;
}

export interface Observer {
  onBound?(bound: number): void;
  /** Between solving the master and pricing. */
  onIteration?(generation: ColumnGeneration): Promise<void>;
  /** As they enter the master. */
  onColumns?(columns: readonly Column[]): void;
}

interface Found {
  readonly columns: ReadonlyMap<Column, Sparse>;
  readonly proved: number;
  /** About what paths take from the value of the duals. */
  readonly loss: number;
  readonly aborted: boolean;
}

/** The last stage of pricing for dives and probes. */
const LAST_QUICK_STAGE = 1;
/** Proximal steps steer by the bound, so heuristic pricing may go no longer without one. */
const STEPS_PER_BOUND = 4;
/** As scaled: a hundredth of what the objective is expected to be. */
const LEAST_OBJECTIVE = 100;

/** The loop: solve the master, price, add columns. One serves one node of the tree. */
export class ColumnGeneration {
  /** The best that is proved for this node. */
  bound = -Infinity;
  /** What the last exact round cost; 0 before there is one. */
  exactWork = 0;
  readonly smoothing: Smoothing;
  private readonly ladders: {
    readonly full: EffortLadder;
    readonly reduced: EffortLadder;
  };
  private readonly networkSwitch: NetworkSwitch;
  private readonly proximity: Proximity | undefined;
  private trimmedAt = Infinity;

  constructor(
    private readonly context: Context,
    readonly master: Master,
    public space: Space,
    centre: Prices,
    private readonly observer: Observer = {},
  ) {
    const { paths } = context.batch;
    this.ladders = { full: new EffortLadder(paths), reduced: new EffortLadder(paths) };
    this.networkSwitch = new NetworkSwitch(context.selection?.dropsReduced ?? false);
    if (context.lp.proximal)
      this.proximity = new Proximity(centre, LEAST_OBJECTIVE / context.scale);
    this.smoothing = new Smoothing(context.smoothing, centre);
  }

  get centre(): Prices {
    return (this.proximity ?? this.smoothing).centre;
  }

  async run(limits: Limits): Promise<Generated> {
    const { master } = this;
    const { ledger } = this.context;
    this.smoothing.restart(master.rows, this.bound);
    const ladders = Object.values(this.ladders);
    for (const ladder of ladders) ladder.restart();
    this.trimmedAt = Infinity;
    this.proximity?.restart(master.rows);
    for (let iteration = 1; ; iteration++) {
      const solution = master.solve(this.proximity?.step);
      for (const ladder of ladders) ladder.noteLp(solution.work);
      ledger.counts.iterations++;
      ledger.exchange();
      if (iteration > limits.iterations)
        return { status: "stuck", solution, proved: -Infinity };
      await this.observer.onIteration?.(this);

      const found = await this.price(solution, limits, iteration);
      const { columns, proved, aborted } = found;
      const end = (status: Generated["status"]) => ({ status, solution, proved });
      if (limits.prune && this.bound >= ledger.cutoff) return end("pruned");
      if (aborted) return end("stuck");
      const state = this.judge(solution, found, limits);
      if (state === "stalled") return end(state);
      if (state === "open") {
        this.trim(solution);
        const offering = {
          master,
          solution,
          candidates: columns,
          step: this.proximity?.step,
        };
        // Dives and probes are too short for selection to pay.
        const entering = limits.exact
          ? await selectColumns(this.context, offering)
          : [...columns.keys()];
        master.addColumns(entering, columns);
        this.observer.onColumns?.(entering);
        continue;
      }
      if (!solution.artificial) return end("converged");
      const hopeless = !limits.exact && solution.objective > ledger.cutoff;
      if (hopeless || !master.widenBox()) return end("stuck");
    }
  }

  raiseBound(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.observer.onBound?.(bound);
  }

  /** A vertex is optimal once no column helps, and a proximal step once its error is small. */
  private judge(solution: MasterSolution, found: Found, { accuracy = FINEST }: Limits) {
    const { proximity, master } = this;
    if (!proximity) return found.columns.size === 0 ? "solved" : "open";
    proximity.observe(solution, this.bound, found.loss, accuracy);
    if (proximity.error <= accuracy) return "solved";
    const settled = proximity.isNear || proximity.isStalled;
    if (solution.artificial && settled && master.widenBox())
      proximity.restart(master.rows);
    return proximity.isStalled ? "stalled" : "open";
  }

  /** On the reduced network for as long as that gives enough, and otherwise on the full one. */
  private async price(
    solution: MasterSolution,
    limits: Limits,
    iteration: number,
  ): Promise<Found> {
    const { networkSwitch, ladders, proximity } = this;
    const proves =
      proximity !== undefined &&
      (iteration % STEPS_PER_BOUND === 0 || proximity.step.gap !== undefined);
    const reduced =
      limits.exact && !proves && networkSwitch.isReduced && this.space.reduced;
    if (reduced) {
      const found = await this.findColumns(
        reduced,
        ladders.reduced,
        solution,
        limits,
        false,
      );
      networkSwitch.noteReduced(found.columns.size);
      if (found.columns.size > 0) return found;
    }
    const found = await this.findColumns(
      this.space,
      ladders.full,
      solution,
      limits,
      proves,
    );
    networkSwitch.noteFull(found.columns.size);
    return found;
  }

  /** Prices ever nearer the LP's duals, and then ever harder, until some column helps. */
  private async findColumns(
    space: Space,
    ladder: EffortLadder,
    solution: MasterSolution,
    limits: Limits,
    hardest: boolean,
  ): Promise<Found> {
    const { context, master } = this;
    // Inside a tight box, the LP is not worth solving to the end.
    const boxed = solution.artificial && master.isBoxed;
    const exact = space.efforts.length - 1;
    const last = Math.min(exact, boxed ? 0 : limits.exact ? exact : LAST_QUICK_STAGE);
    const lastHeuristic = Math.min(last, exact - 1);

    for (let stage = hardest ? last : ladder.first(last), misses = 0; ;) {
      const point = this.smoothing.point(solution.prices, misses);
      const round = await space.price(
        point,
        space.efforts[stage],
        context.batch.paths,
        limits.pricingWork,
      );
      if (round.aborted)
        return { columns: new Map(), proved: -Infinity, loss: Infinity, aborted: true };
      ladder.note(stage, round, lastHeuristic);
      if (round.loss !== undefined) this.exactWork = round.work;
      const { bound, loss } = this.learn(solution, point, round, misses === 0);

      const atDuals = point === solution.prices;
      const spent = boxed && isMeagre(round);
      const columns = findCandidates(
        context,
        master,
        spent ? [] : round.found,
        solution.prices,
      );
      const exhausted = atDuals && (stage === last || round.loss !== undefined);
      const pruned = limits.prune && bound >= context.ledger.cutoff;
      if (columns.size > 0 || spent || exhausted || pruned) {
        return { columns, proved: atDuals ? bound : -Infinity, loss, aborted: false };
      }
      if (atDuals || (isMeagre(round) && stage < lastHeuristic)) stage++;
      else misses++;
    }
  }

  /** Takes from a round its bound and loss, which it returns, and its advice for smoothing. */
  private learn(
    solution: MasterSolution,
    point: Prices,
    round: Round,
    adapt: boolean,
  ): { bound: number; loss: number } {
    const { formulation } = this.context;
    const { centre } = this.smoothing;
    const { prices, support, objective } = solution;
    // In a dive, the bound is on the solutions that hold the fixed columns.
    const value = this.master.fixed.reduce(
      (sum, column) => sum + column.cost - dot(this.master.entries(column), point.duals),
      dualValue(formulation, point),
    );
    const paths = support.reduce((sum, { value: used }) => sum + used, 0) || 1;
    const best = round.found.at(0);
    if (adapt) {
      const entries = best && this.master.entries(best.column);
      const gained = entries
        ? dot(entries, prices.duals) - dot(entries, centre.duals)
        : 0;
      const rise = dualValue(formulation, prices) - dualValue(formulation, centre);
      this.smoothing.adapt(rise - paths * gained);
    }
    const loss = -paths * (best?.reducedCost ?? 0);
    this.smoothing.observe(point, value - loss, objective);
    const bound = value - (round.loss ?? Infinity);
    this.raiseBound(Math.max(bound, farleyBound(formulation, value, round)));
    return { bound, loss };
  }

  private trim({ objective }: MasterSolution): void {
    const { master, proximity } = this;
    const { batch, formulation, tolerance } = this.context;
    const size = Math.max(50, (master.rowCount + formulation.rows.length) / 2);
    // Without progress since the last removal, the same columns could come and go for ever.
    const mayCycle = !proximity && objective >= this.trimmedAt;
    if (master.columnCount < batch.mostColumns * size || mayCycle) return;
    this.trimmedAt = objective - tolerance;
    master.trim(Math.round(batch.keptColumns * size));
  }
}
