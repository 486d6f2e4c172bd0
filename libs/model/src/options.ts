import type { Fix } from "./fix";
import type { ArcSelection, ColumnSelection } from "./learning";
import type { Peering } from "./peering";
import type { Progress, RoutingResult, TransitResult } from "./result";
import type { RoutingPlan } from "./routing-plan";
import type { RoutingProblem } from "./routing-problem";
import type { TransitPlan } from "./transit-plan";

export type Relaxation = "2-cycle" | "elementary" | `ng${number}`;

/** Techniques that `without` switches off, to measure what each gains. */
export const TECHNIQUES = [
  "local-search",
  "ng-growth",
  "capacity-cuts",
  "rank-1-cuts",
  "arc-fixing",
  "enumeration",
  "strong-branching",
  "diving",
  "lagrangian",
] as const;

export type Technique = (typeof TECHNIQUES)[number];

/** The options that are plain data, and so can cross a thread or a network. */
export interface SolveSettings<Plan = RoutingPlan> {
  /** Wall-clock seconds. Default 60. */
  timeLimit?: number;
  /** Stop at this relative gap. Default 0. */
  gap?: number;
  /** Solve only the root LP. */
  root?: boolean;
  /** Default: the solver chooses and tightens. */
  relaxation?: Relaxation;
  /** Default `auto`: `dense` for small masters, and HiGHS for large ones. */
  lp?: "auto" | "dense" | "proximal" | "highs" | "glpk";
  /** Default: the machine's cores, up to 8. */
  threads?: number;
  /** Default 1. */
  seed?: number;
  /** The weight of the stability centre, in [0, 1). Default `auto`. */
  smoothing?: "auto" | number;
  /** The memory budget in megabytes. Default 2048. */
  memory?: number;
  /** A plan to start from. It need not be valid any more. */
  from?: Plan;
  /** Routing: the problem that `from` was made for. */
  previous?: RoutingProblem;
  /** Routing: the edges of `from` that are fixed at first. With time left they are freed. */
  fix?: Fix;
  without?: Technique[];
  /** `plain` is the textbook loop that the learned methods were published against. */
  preset?: "plain";
  /** Default `auto`: a model only where it is known to pay. */
  columnSelection?: ColumnSelection;
  arcSelection?: ArcSelection;
}

/** The settings that are small, and the same for both families. */
export type PlainSettings = Omit<SolveSettings, "from" | "previous">;

export interface SolveOptions<Plan = RoutingPlan, Result = RoutingResult>
  extends SolveSettings<Plan>, Peering {
  /** `host:port` of pricing services. Default: threads of this process. */
  pricing?: string[];
  /** A folder of models. Those that it lacks come from the package. */
  models?: string;
  /** `host:port` of an inference service. Default: a thread of this process. */
  inference?: string;
  /** Aborting ends the solve as the time limit does: with the best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Called with each better plan, already checked. */
  onPlan?: (result: Result) => void;
  onWarning?: (message: string) => void;
}

export type TransitSolveOptions = SolveOptions<TransitPlan, TransitResult>;

export const DEFAULTS = { timeLimit: 60, memory: 2048, mostThreads: 8 } as const;

/** A plan is `optimal` once its relative gap is at most this. */
export const OPTIMAL_GAP = 1e-6;
