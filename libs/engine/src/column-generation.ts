import type { Column } from "./column";
import type { Context } from "./context";
import type { Limits } from "./limits";
import type { Master } from "./master";
import type { MasterSolution } from "./master-solution";
import type { Prices, Proof } from "./prices";
import { type Found, Pricing } from "./pricing";
import { FINEST, Proximity } from "./proximity";
import { selectColumns } from "./selection/column-selector";
import { Smoothing } from "./smoothing";
import type { Space } from "./space";

export interface Generated {
  /**
   * `converged`: the last effort allowed found no column, or the bound is within the slack.
   * `pruned`: the bound reached the cutoff. `stalled`: proximal steps have stopped gaining.
   * `stuck`: a limit came first.
   */
  readonly status: "converged" | "pruned" | "stalled" | "stuck";
  readonly solution: MasterSolution;
  /** The best that the run has proved. */
  readonly proof: Proof | undefined;
}

export interface Observer {
  onBound?(bound: number): void;
  /** Between solving the master and pricing. */
  onIteration?(generation: ColumnGeneration): Promise<void>;
  /** As they enter the master. */
  onColumns?(columns: readonly Column[]): void;
}

/** As scaled: a hundredth of what the objective is expected to be. */
const LEAST_OBJECTIVE = 100;

/** The loop: solve the master, price, add columns. One serves one node of the tree. */
export class ColumnGeneration {
  /** The best that is proved for this node. */
  bound = -Infinity;
  readonly smoothing: Smoothing;
  private readonly pricing: Pricing;
  private readonly proximity: Proximity | undefined;
  private trimmedAt = Infinity;

  constructor(
    private readonly context: Context,
    readonly master: Master,
    public space: Space,
    centre: Prices,
    private readonly observer: Observer = {},
  ) {
    if (context.lp.proximal)
      this.proximity = new Proximity(centre, LEAST_OBJECTIVE / context.scale);
    this.smoothing = new Smoothing(context.smoothing, centre);
    this.pricing = new Pricing(context, this, this.proximity);
  }

  /** What the last exact round cost; 0 before there is one. */
  get exactWork(): number {
    return this.pricing.exactWork;
  }

  get centre(): Prices {
    return (this.proximity ?? this.smoothing).centre;
  }

  async run(limits: Limits): Promise<Generated> {
    const { master } = this;
    const { ledger } = this.context;
    this.smoothing.restart(master.rows, this.bound);
    this.pricing.restart();
    this.trimmedAt = Infinity;
    this.proximity?.restart(master.rows);
    for (let iteration = 1; ; iteration++) {
      const solution = master.solve(this.proximity?.step);
      ledger.counts.iterations++;
      ledger.exchange();
      const end = (status: Generated["status"]) => ({
        status,
        solution,
        proof: this.pricing.proof,
      });
      if (iteration > limits.iterations) return end("stuck");
      await this.observer.onIteration?.(this);

      const found = await this.pricing.price(solution, limits);
      const { columns, aborted } = found;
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
  private judge(
    solution: MasterSolution,
    found: Found,
    { accuracy = FINEST, enoughLoss = -1, slack }: Limits,
  ) {
    const { proximity, master } = this;
    if (!proximity) {
      const { proof } = this.pricing;
      const allowed = (proof && slack?.(solution)) ?? 0;
      const isNear = proof && allowed > 0 && solution.objective - proof.bound < allowed;
      return found.columns.size === 0 || isNear ? "solved" : "open";
    }
    proximity.observe(solution, this.bound, found, accuracy);
    if (proximity.error <= accuracy && found.estimate === undefined) return "solved";
    if (proximity.isNear && proximity.exactLoss <= enoughLoss) return "stalled";
    const settled = proximity.isNear || proximity.isStalled;
    if (solution.artificial && settled && master.widenBox())
      proximity.restart(master.rows);
    return proximity.isStalled ? "stalled" : "open";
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
