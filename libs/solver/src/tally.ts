import { NO_COUNTS } from "@colgen/engine";
import {
  ColgenError,
  countVehicles,
  FORMAT_VERSION,
  OPTIMAL_GAP,
  relativeGap,
  statusAtGap,
  type Progress,
  type ResultSummary,
  type Status,
  type VehicleCounts,
} from "@colgen/model";
import type { Found } from "./heuristic";

export interface Checked {
  readonly valid: boolean;
  readonly cost: number | null;
  readonly faults: readonly string[];
}

/** What a family makes of the solver's plans. */
export interface Judge<Part, Verdict, Result> {
  /** By the independent checker, in the user's own numbers. */
  check(parts: readonly Part[]): Verdict;
  /** How many vehicles a plan uses, in a family whose results say so. */
  vehiclesOf?(plan: Verdict): number;
  describe(
    plan: Verdict | undefined,
    baseline: Verdict | undefined,
  ): Omit<Result, keyof ResultSummary>;
}

/** A bound this near the cost, relatively, differs from it only by rounding. */
const SAME = 1e-8;
/** But no more than this is taken for rounding, however large the costs. */
const MOST_ROUNDING = 0.01;

/** The best checked plan and the best bound of a solve, at any moment. */
export class Tally<Part, Verdict extends Checked, Result extends ResultSummary> {
  readonly warnings: string[] = [];
  private readonly started = performance.now();
  private plan: Verdict | undefined;
  private baseline: Verdict | undefined;
  private bound: number | null = null;
  private vehiclesBound: number | undefined;
  private counts = NO_COUNTS;

  constructor(private readonly judge: Judge<Part, Verdict, Result>) {}

  get cost(): number | null {
    return this.plan?.cost ?? null;
  }

  /** Keeps a plan if it is better. */
  offer(found: Found<Part>): boolean {
    if (found.cost >= (this.cost ?? Infinity) * (1 - 1e-11)) return false;
    this.plan = this.check(found);
    return true;
  }

  /** Of two threads' baselines the cheaper stays, so that savings are not overstated. */
  keepBaseline(found: Found<Part> | undefined): void {
    if (found && found.cost < (this.baseline?.cost ?? Infinity))
      this.baseline = this.check(found);
  }

  /** A plan that fails the checker is our own fault. */
  private check({ parts, cost }: Found<Part>): Verdict {
    const verdict = this.judge.check(parts);
    const agrees =
      Math.abs((verdict.cost ?? Infinity) - cost) <= SAME * Math.max(1e-9, cost);
    if (!verdict.valid || !agrees) {
      const fault = verdict.faults.at(0) ?? `it costs ${verdict.cost}, not ${cost}`;
      throw new ColgenError(
        "internal",
        `the solver made a plan that fails its check: ${fault}`,
      );
    }
    return verdict;
  }

  advance(bound: number, counts = this.counts): void {
    if (Number.isNaN(bound))
      throw new ColgenError("internal", "the bound is not a number");
    this.bound = Math.max(this.bound ?? -Infinity, bound);
    this.counts = counts;
  }

  advanceVehicles(bound: number): void {
    if (!Number.isInteger(bound))
      throw new ColgenError("internal", `the bound of ${bound} vehicles is not whole`);
    this.vehiclesBound = Math.max(this.vehiclesBound ?? 0, bound);
  }

  private vehicleCounts(): VehicleCounts {
    const { judge, plan, vehiclesBound } = this;
    return judge.vehiclesOf
      ? countVehicles(plan && judge.vehiclesOf(plan), vehiclesBound)
      : {};
  }

  progress(): Progress {
    const { cost } = this;
    const { iterations, columns, nodes } = this.counts;
    let { bound } = this;
    if (bound !== null && Math.abs(bound) < 1e9) bound = Number(bound.toPrecision(12));
    if (
      cost !== null &&
      bound !== null &&
      bound >= cost - Math.min(SAME * cost, MOST_ROUNDING)
    ) {
      if (bound > cost * (1 + OPTIMAL_GAP) + 1e-9) {
        throw new ColgenError(
          "internal",
          `the bound ${bound} is above a plan that costs ${cost}`,
        );
      }
      bound = cost;
    }
    const gap = relativeGap(cost, bound);
    const seconds = (performance.now() - this.started) / 1000;
    const { vehiclesBound } = this.vehicleCounts();
    const proved = vehiclesBound !== undefined && { vehiclesBound };
    return { seconds, cost, bound, gap, ...proved, iterations, columns, nodes };
  }

  /** Without a status, it follows from the plan and the gap. */
  result(status?: Status, reason?: string): Result {
    const { judge, plan, warnings } = this;
    const { seconds, cost, bound, gap } = this.progress();
    const settled = status ?? (plan ? statusAtGap(gap) : "unknown");
    return {
      version: FORMAT_VERSION,
      status: settled,
      cost,
      bound: settled === "infeasible" ? null : bound,
      gap,
      ...((settled === "unknown" || settled === "infeasible") && { reason }),
      ...(settled !== "infeasible" && this.vehicleCounts()),
      ...judge.describe(plan, this.baseline),
      ...(warnings.length > 0 && { warnings: [...warnings] }),
      stats: { seconds, ...this.counts },
    } as Result;
  }
}
