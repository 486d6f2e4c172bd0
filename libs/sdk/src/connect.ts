import type {
  Credentials,
  Plan,
  Problem,
  Result,
  RoutingPlan,
  RoutingProblem,
  RoutingResult,
  SolveOptions,
  TransitPlan,
  TransitProblem,
  TransitResult,
  TransitVerdict,
  Verdict,
} from "@colgen/model";
import { createJobCalls, type JobCalls } from "./job-calls";

/** A master uses the services and models that it was started with. */
export type RemoteSolveOptions<P = RoutingPlan, R = RoutingResult> = Omit<
  SolveOptions<P, R>,
  "pricing" | "inference" | "models"
>;

export interface RemoteSolver extends JobCalls {
  /** Aborting stops the work there, and returns the best plan received. */
  solve(problem: RoutingProblem, options?: RemoteSolveOptions): Promise<RoutingResult>;
  solve(
    problem: TransitProblem,
    options?: RemoteSolveOptions<TransitPlan, TransitResult>,
  ): Promise<TransitResult>;
  solve(problem: Problem, options?: RemoteSolveOptions<Plan, Result>): Promise<Result>;
  check(problem: RoutingProblem, plan: RoutingPlan): Promise<Verdict>;
  check(problem: TransitProblem, plan: TransitPlan): Promise<TransitVerdict>;
  check(problem: Problem, plan: Plan): Promise<Verdict | TransitVerdict>;
}

/**
 * The master at `HOST:PORT`. Each call connects anew, so there is nothing to close, and
 * rejects if the credentials are malformed.
 */
export function connect(address: string, credentials?: Credentials): RemoteSolver {
  return {
    ...createJobCalls(address, credentials),
    async solve(problem: Problem, options?: RemoteSolveOptions<Plan, Result>) {
      const { solveRemotely } = await import("@colgen/rpc");
      return solveRemotely(address, problem, {
        ...options,
        credentials: options?.credentials ?? credentials,
      });
    },
    async check(problem: Problem, plan: Plan) {
      const { checkRemotely } = await import("@colgen/rpc");
      return checkRemotely(address, problem, plan, { credentials });
    },
  } as RemoteSolver;
}
