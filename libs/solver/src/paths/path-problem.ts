import type { Credentials, Progress, ResultSummary } from "@colgen/model";

/** Where every path starts and ends. Each network has both, and neither is listed as a node. */
export const SOURCE = "source";
export const SINK = "sink";

/** Numbers by the id of a row, or by the name of a resource. */
export type Amounts = Readonly<Record<string, number>>;

/** Choose paths, and whole values of variables, that fit the rows at the least cost. */
export interface PathProblem {
  readonly rows: readonly PathRow[];
  readonly networks: readonly PathNetwork[];
  readonly variables?: readonly PathVariable[];
}

/** Limits on the sum of what paths and variables add to it. It needs one or both. */
export interface PathRow {
  readonly id: string;
  readonly min?: number;
  readonly max?: number;
}

/** A whole number from 0 to `max`. */
export interface PathVariable {
  readonly id: string;
  readonly max: number;
  /** For each unit, as is `adds`. Never negative. Default 0. */
  readonly cost?: number;
  readonly adds?: Amounts;
}

export interface NetworkOptions {
  /**
   * The most of each that a path may hold. Each starts at 0. No arc may lower the first,
   * and every cycle must raise it.
   */
  readonly resources?: Amounts;
  /** The most paths in a solution. Needed only where a path can avoid every task. */
  readonly maxPaths?: number;
  /** For each path. Never negative. Default 0. */
  readonly fixedCost?: number;
}

export interface NodeOptions {
  /** A row whose `max` is at most 1. A visit adds 1 to it. */
  readonly task?: string;
  /** What a visit adds to rows that are not tasks. */
  readonly adds?: Amounts;
  /** By resource: a path that arrives with less is raised to the first, and may not pass the second. */
  readonly windows?: Readonly<Record<string, readonly [number, number]>>;
}

export interface ArcOptions {
  /** Never negative. Default 0. */
  readonly cost?: number;
  /** By resource. A negative use gives back, down to 0 or the start of the node's window. */
  readonly use?: Amounts;
  /** What taking the arc adds to rows that are not tasks. */
  readonly adds?: Amounts;
}

export interface PathNode extends NodeOptions {
  readonly id: string;
}

export interface PathArc extends ArcOptions {
  readonly from: string;
  readonly to: string;
}

/** One kind of path. Two nodes have at most one arc each way. */
export interface PathNetwork extends NetworkOptions {
  readonly id: string;
  readonly nodes: readonly PathNode[];
  readonly arcs: readonly PathArc[];
}

export interface PathOptions {
  /** Wall-clock seconds. Default 60. */
  timeLimit?: number;
  /** Stop at this relative gap. Default 0. */
  gap?: number;
  /** Default: the machine's cores, up to 8. */
  threads?: number;
  /** Megabytes for labels and the search tree. Default 2048. */
  memory?: number;
  /** `host:port` of pricing services. Default: threads of this process. */
  pricing?: string[];
  credentials?: Credentials;
  /** Aborting ends the solve as the time limit does: with the best solution so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface ChosenPath {
  network: string;
  /** In order, without the source and the sink. */
  nodes: string[];
  /** How many times the solution holds it. */
  count: number;
  /** Of one, with the network's `fixedCost`. */
  cost: number;
}

export interface PathResult extends ResultSummary {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  paths: ChosenPath[];
  /** By id. Empty where there is no solution. */
  variables: Record<string, number>;
}
