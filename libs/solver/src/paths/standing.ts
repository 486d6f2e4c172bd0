import { type Counts, NO_COUNTS } from "@colgen/engine";
import {
  ColgenError,
  FORMAT_VERSION,
  OPTIMAL_GAP,
  type Progress,
  relativeGap,
  statusAtGap,
} from "@colgen/model";
import { createChecker, type Priced, type Solution } from "./check-paths";
import type { PathProblem, PathResult } from "./path-problem";

/** Relative: two sums of the same costs, in another order, differ by less. */
const SAME = 1e-9;

/** The best checked solution and the best bound of one solve. */
export class Standing {
  readonly warnings: string[] = [];
  private readonly check: ReturnType<typeof createChecker>;
  private best: Priced | undefined;
  /** No cost is negative. */
  private bound = 0;
  private counts: Counts = NO_COUNTS;

  constructor(
    problem: PathProblem,
    private readonly started: number,
  ) {
    this.check = createChecker(problem);
  }

  /** A solution that fails the checker is our own fault. */
  offer(solution: Solution, cost: number): void {
    const verdict = this.check(solution);
    if (typeof verdict === "string" || Math.abs(verdict.cost - cost) > SAME * cost) {
      const fault =
        typeof verdict === "string" ? verdict : `it costs ${verdict.cost}, not ${cost}`;
      throw new ColgenError("internal", `a solution fails its check: ${fault}`);
    }
    this.best = verdict;
  }

  advance(bound: number, counts: Counts): void {
    this.bound = Math.max(this.bound, bound);
    this.counts = counts;
  }

  progress(): Progress {
    const cost = this.best?.cost ?? null;
    if (cost !== null && !(this.bound <= cost * (1 + OPTIMAL_GAP) + SAME))
      throw new ColgenError("internal", `the bound ${this.bound} is above ${cost}`);
    const bound = cost !== null && this.bound >= cost * (1 - SAME) ? cost : this.bound;
    const { iterations, columns, nodes } = this.counts;
    const seconds = (performance.now() - this.started) / 1000;
    const gap = relativeGap(cost, bound);
    return { seconds, cost, bound, gap, iterations, columns, nodes };
  }

  /** `lack` is the status and the reason, in case there is no solution. */
  result(lack: { status: "infeasible" | "unknown"; reason: string }): PathResult {
    const { best, warnings } = this;
    const { seconds, cost, bound, gap } = this.progress();
    return {
      version: FORMAT_VERSION,
      ...(best ? { status: statusAtGap(gap) } : lack),
      cost,
      bound: lack.status === "infeasible" ? null : bound,
      gap,
      paths: best?.paths ?? [],
      variables: best?.variables ?? {},
      ...(warnings.length > 0 && { warnings: [...warnings] }),
      stats: { seconds, ...this.counts },
    };
  }
}
