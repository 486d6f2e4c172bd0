import type { Fix } from "./fix";
import type { Route } from "./routing-plan";
import type { Rounding } from "./routing-problem";
import type { Block, Duty } from "./transit-plan";

export type Status = "optimal" | "feasible" | "infeasible" | "unknown" | "relaxed";

export interface Stats {
  seconds: number;
  masterSeconds: number;
  pricingSeconds: number;
  inferenceSeconds: number;
  iterations: number;
  columns: number;
  nodes: number;
  cuts: number;
}

export interface Progress {
  seconds: number;
  cost: number | null;
  /** Holds for the whole problem; `null` until one is proved. */
  bound: number | null;
  gap: number | null;
  /** For routing, as in its result. */
  vehiclesBound?: number;
  iterations: number;
  columns: number;
  nodes: number;
}

/** What the results of all problem families share. */
export interface ResultSummary {
  version: 1;
  status: Status;
  cost: number | null;
  bound: number | null;
  /** (cost − bound) / cost. */
  gap: number | null;
  /** Explains `infeasible` and `unknown`. */
  reason?: string;
  warnings?: string[];
  stats: Stats;
}

/** What became of the plan that a solve started from. Its edges are its legs, those at the depot too. */
export interface Replan {
  fix: Fix;
  oldEdges: number;
  /** At first, and after infeasible chains were repaired. */
  fixedEdges: number;
  /** The old edges that the result's plan has, and their share. */
  keptEdges: number;
  keptShare: number;
  /** The best plan with the edges fixed, if one was found. `proved` says nothing of the whole problem. */
  restricted?: { cost: number; proved: boolean; seconds: number };
}

export interface RoutingResult extends ResultSummary {
  /** How distances were rounded, where they came from coordinates. */
  rounding?: Rounding;
  /** The number used, which is that of the routes. Absent without a plan. */
  vehicles?: number;
  /** No plan uses fewer vehicles. Absent until that is proved. */
  vehiclesBound?: number;
  routes: Route[];
  unserved: string[];
  /** Only with `from`. */
  replan?: Replan;
}

/** The plan made by scheduling buses first and drivers after. */
export interface Sequential {
  cost: number;
  buses: number;
  duties: number;
  /** Its cost less the result's. */
  saving: number;
}

export interface TransitResult extends ResultSummary {
  /** The most that are out at once. */
  buses: number;
  blocks: Block[];
  duties: Duty[];
  /** Absent where scheduling buses first gave no plan. */
  sequential?: Sequential;
}
