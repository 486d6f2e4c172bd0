import type { Sparse } from "@colgen/lp";
import { type Column, dot } from "./column";
import { addComplements } from "./complement";
import type { Context } from "./context";
import { EffortLadder, isMeagre } from "./effort-ladder";
import { reducedEfforts } from "./efforts";
import { dualValue, farleyBound, leastLoss } from "./lagrangian";
import type { Limits } from "./limits";
import type { Master } from "./master";
import type { MasterSolution } from "./master-solution";
import type { Prices, Proof } from "./prices";
import type { Outlook, Proximity } from "./proximity";
import { findCandidates } from "./selection/candidates";
import { NetworkSwitch } from "./selection/network-switch";
import type { Smoothing } from "./smoothing";
import type { Round, Space } from "./space";

interface Loop {
  readonly master: Master;
  readonly space: Space;
  readonly smoothing: Smoothing;
  raiseBound(bound: number): void;
}

export interface Found extends Outlook {
  readonly columns: ReadonlyMap<Column, Sparse>;
  readonly aborted: boolean;
}

/** The last stage of pricing for dives and probes. */
const LAST_QUICK_STAGE = 1;
/** In LP solves: an exact round that is worth avoiding. */
const DEAR_PRICING = 4;

/** The loop's second half: where to price, on which network, and how hard. */
export class Pricing {
  exactWork = 0;
  /** The best of this run's exact rounds. */
  proof: Proof | undefined;
  private readonly ladders: {
    readonly full: EffortLadder;
    readonly reduced: EffortLadder;
  };
  private readonly networkSwitch: NetworkSwitch;
  private foundNone = false;

  constructor(
    private readonly context: Context,
    private readonly loop: Loop,
    private readonly proximity: Proximity | undefined,
  ) {
    const { paths } = context.batch;
    const ladder = () => new EffortLadder(paths, !proximity && !context.plain);
    this.ladders = { full: ladder(), reduced: ladder() };
    this.networkSwitch = new NetworkSwitch(context.selection?.dropsReduced ?? false);
  }

  restart(): void {
    this.proof = undefined;
    this.foundNone = false;
    for (const ladder of Object.values(this.ladders)) ladder.restart();
  }

  /** On the reduced network for as long as that gives enough, and otherwise on the full one. */
  async price(solution: MasterSolution, limits: Limits): Promise<Found> {
    const { networkSwitch, ladders, proximity } = this;
    for (const ladder of Object.values(ladders)) ladder.noteLp(solution.work);
    const proves = limits.exact && proximity?.wantsBound === true;
    const reduced =
      limits.exact &&
      !proves &&
      (proximity !== undefined || networkSwitch.isReduced) &&
      this.loop.space.reduced;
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
      this.loop.space,
      ladders.full,
      solution,
      limits,
      proves,
    );
    if (proves) {
      ladders.full.climb(this.loop.space.efforts.length - 2);
      ladders.reduced.climb(
        reducedEfforts(this.context.efforts, this.context.selection?.arcs).length - 1,
      );
    }
    this.foundNone = found.columns.size === 0;
    networkSwitch.noteFull(found.columns.size);
    // The arcs that the model missed would otherwise cost a round on the full network each time.
    if (limits.exact && !this.context.plain)
      this.context.keptArcs?.addPaths(found.columns.keys());
    return found;
  }

  /** Proximal steps may need many rounds for the rows alone, and then ask for their bound. */
  private isOnlyMending({ work }: MasterSolution): boolean {
    return (
      this.proximity !== undefined &&
      this.foundNone &&
      this.exactWork > DEAR_PRICING * work
    );
  }

  /** Prices ever nearer the LP's duals, and then ever harder, until some column helps. */
  private async findColumns(
    space: Space,
    ladder: EffortLadder,
    solution: MasterSolution,
    limits: Limits,
    hardest: boolean,
  ): Promise<Found> {
    const { context } = this;
    const { master } = this.loop;
    // Inside a tight box, the LP is not worth solving to the end.
    const boxed = !this.proximity && solution.artificial && master.isBoxed;
    const exact = space.efforts.length - 1;
    const rests = !hardest && this.isOnlyMending(solution);
    const last = Math.min(
      exact,
      boxed || rests ? 0 : limits.exact ? exact : LAST_QUICK_STAGE,
    );
    const lastHeuristic = space === this.loop.space ? Math.min(last, exact - 1) : last;

    for (let stage = hardest ? last : ladder.first(last), misses = 0; ;) {
      const point = this.loop.smoothing.point(solution.prices, misses);
      const round = await space.price(
        point,
        space.efforts[stage],
        context.batch.paths,
        limits.pricingWork,
      );
      if (round.aborted) return { columns: new Map(), loss: Infinity, aborted: true };
      ladder.note(stage, round, lastHeuristic);
      const { bound, ...outlook } = this.learn(solution, point, round, misses === 0);

      const atDuals = point === solution.prices;
      const spent = boxed && isMeagre(round);
      const { complements } = context.batch;
      const found = complements
        ? await addComplements(space, point, round.found, complements)
        : round.found;
      const columns = findCandidates(
        context,
        master,
        spent ? [] : found,
        solution.prices,
      );
      const exhausted = atDuals && (stage === last || round.loss !== undefined);
      const pruned = limits.prune && bound >= context.ledger.cutoff;
      if (columns.size > 0 || spent || exhausted || pruned) {
        return {
          columns,
          ...outlook,
          aborted: false,
        };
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
  ): { bound: number } & Outlook {
    const { formulation } = this.context;
    const { centre } = this.loop.smoothing;
    const { prices, support, objective } = solution;
    // In a dive, the bound is on the solutions that hold the fixed columns.
    const value = this.loop.master.fixed.reduce(
      (sum, column) =>
        sum + column.cost - dot(this.loop.master.entries(column), point.duals),
      dualValue(formulation, point),
    );
    const paths = support.reduce((sum, { value: used }) => sum + used, 0) || 1;
    const best = round.found.at(0);
    if (adapt) {
      const entries = best && this.loop.master.entries(best.column);
      const gained = entries
        ? dot(entries, prices.duals) - dot(entries, centre.duals)
        : 0;
      const rise = dualValue(formulation, prices) - dualValue(formulation, centre);
      this.loop.smoothing.adapt(rise - paths * gained);
    }
    const loss = -paths * (best?.reducedCost ?? 0);
    this.loop.smoothing.observe(point, value - loss, objective);
    const bound = value - leastLoss(point.rows, round);
    if (round.loss !== undefined) {
      this.exactWork = round.work;
      if (bound > (this.proof?.bound ?? -Infinity)) this.proof = { prices: point, bound };
    }
    this.loop.raiseBound(Math.max(bound, farleyBound(formulation, value, round)));
    return { bound, loss, estimate: round.loss === undefined ? value - loss : undefined };
  }
}
