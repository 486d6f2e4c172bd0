import type { Lists, Network, Tightening } from "@colgen/labeling";
import type { LpColumn, Range } from "@colgen/lp";
import type { Technique } from "@colgen/model";

/** A problem as the engine sees it: choose paths, and values of variables, to fit rows. */
export interface Formulation {
  /** A row that is some node's task must allow at most 1. */
  readonly rows: readonly Range[];
  readonly subproblems: readonly Subproblem[];
  /** Columns that are not paths. They take whole values, from 0 to a finite limit. */
  readonly variables: readonly LpColumn[];
  /** Every solution costs a multiple of this. 0 if there is no such number. */
  readonly costGrid: number;
  /** No solution costs less, and none more. */
  readonly leastCost: number;
  readonly worstCost: number;
  /** By row: a guess at the duals. It sets the LP's scale and the first stability centre. */
  readonly dualGuess: Float64Array;
  /** The tree's first nodes, in place of one root. They hold every solution below the host's best. */
  readonly roots?: readonly Root[];
  /** Where the guess may be far out: what no dual is likely to pass. */
  readonly dualCeiling?: number;
  /** Where paths decide the variables: their cheapest values, given what the paths add to each row. */
  variablesFor?(sums: Float64Array): Float64Array;
  /** Inequalities that every solution keeps and that these flows break. */
  separate?(flows: readonly Flow[]): ArcInequality[];
  /** Sums that are whole in every solution. Single arcs are the engine's last resort. */
  branchCandidates?(flows: readonly Flow[], variables: Float64Array): Candidate[];
  /** Whether a solution may hold many copies of a path that has no task. Dives then fix several. */
  readonly repeats?: boolean;
  /** Techniques that do not hold for it, or do not pay. */
  readonly without?: readonly Technique[];
  /** Ends the tree where these candidates do, short of a proof, and then dives from its best leaf until so many dives in a row have failed. */
  readonly partial?: { readonly dives: number };
  /** Heuristic stages of pricing, quickest first, in place of those that suit dense networks. */
  readonly efforts?: readonly Effort[];
}

/** A part of the solutions, with what a cheaper relaxation has learned of it. */
export interface Root {
  readonly bound: number;
  /** By row of the formulation. */
  readonly duals: Float64Array;
  /** The inequalities that mark the part out, and cuts. */
  readonly branches: readonly PricedInequality[];
  readonly cuts: readonly PricedInequality[];
  /** Likely columns. Those that break a rule are left out. */
  readonly paths: readonly Path[];
  /** False for an arc that no solution below the host's best has. */
  readonly keeps?: (subproblem: number, tail: number, head: number) => boolean;
}

export type PricedInequality = ArcInequality & { readonly dual: number };

/** One kind of path. Its network has no parallel arcs and no cycle that is free. */
export interface Subproblem {
  readonly network: Network;
  /** No solution has more paths of this kind. */
  readonly maxPaths: number;
  /** No path of this kind costs less. Where it is above 0, no cost may be negative. */
  readonly leastPathCost?: number;
  /** The ng-sets to start from. */
  readonly neighbours: Lists;
  readonly twoCycle: boolean;
  readonly tightening: Tightening;
  readonly optionalArcs?: OptionalArcs;
  readonly screen?: Screen;
}

/** A relaxation of pricing that is far cheaper than labeling. */
export interface Screen {
  /** About what `measure` costs, in rough nanoseconds. */
  readonly workPerArc: number;
  /** By arc of the subproblem's network, or of a part of it: no elementary path through it costs less. */
  measure(network: Network, costs: Float64Array): { through: Float64Array; work: number };
}

/** The arcs that a reduced network may do without. */
export interface OptionalArcs {
  has(tail: number, head: number): boolean;
  /** What the formulation can add to the features that any network has, and their values. */
  readonly features: readonly string[];
  describe(tail: number, head: number): readonly number[];
}

/** How hard to look. With both limits 0, pricing is exact. */
export interface Effort {
  readonly arcLimit: number;
  readonly bucketLimit: number;
}

export interface Path {
  readonly subproblem: number;
  /** From the source to the sink. */
  readonly nodes: readonly number[];
}

/** How much of an arc the LP uses. */
export interface Flow {
  readonly subproblem: number;
  readonly tail: number;
  readonly head: number;
  readonly value: number;
}

/** A weighted sum of the flows on arcs. Pricing sees it as a change of arc costs. */
export interface ArcSum {
  /** The same for the same sum. */
  readonly key: string;
  /** Never negative. */
  readonly weight: (subproblem: number, tail: number, head: number) => number;
  /** A variable that the sum holds too, once. */
  readonly variable?: number;
  /** Whether every path adds exactly 1. An upper limit on the sum then tightens each bound. */
  readonly countsPaths?: boolean;
}

export type ArcInequality = ArcSum & Range;

export interface Candidate extends ArcSum {
  /** The sum under the given flows. */
  readonly value: number;
  /** Candidates of higher promise are tried first. Only the order matters. */
  readonly promise: number;
  /** Whether it closes more of the gap than cuts would, and so comes before them. */
  readonly isUrgent?: boolean;
}
