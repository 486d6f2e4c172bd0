import type { Family } from "./family";

/** What a model chooses among within the loop. */
export const LOOP_SUBJECTS = ["columns", "arcs"] as const;

export type LoopSubject = (typeof LOOP_SUBJECTS)[number];

/** `edges` are those of yesterday's plan, and only for routing. */
export const SUBJECTS = [...LOOP_SUBJECTS, "edges"] as const;

export type Subject = (typeof SUBJECTS)[number];

export type ModelName = `${Family}-${Subject}`;

/** Items by features. The values are finite, and scaled within their problem. */
export interface FeatureTable {
  readonly names: readonly string[];
  /** By item × names.length + feature. */
  readonly values: Float32Array;
}

/** The rows of a master, and an edge for each non-zero of the items, which are its columns. */
export interface RowGraph {
  readonly rows: FeatureTable;
  /** By edge. */
  readonly edgeItem: Int32Array;
  readonly edgeRow: Int32Array;
}

export interface ModelInput {
  readonly items: FeatureTable;
  /** For columns. Arcs and edges have none. */
  readonly graph?: RowGraph;
}

/** One iteration's columns, or one problem's arcs, with the right answers. */
export interface Example extends ModelInput {
  /** By item: 1 to take it, 0 to leave it, and -1 for one that is only context. */
  readonly labels: Int8Array;
}

export interface Prediction {
  /** By item, from 0 to 1. A faulty model may give anything. */
  readonly scores: Float32Array;
  /** The model's own: items that score at least this are taken. */
  readonly threshold: number;
}

/** Runs models, in this process or in the inference service. */
export interface Predictor {
  /**
   * Rejects with a `ColgenError`: `invalid-input` if there is no such model, or its features
   * are not the input's, which it names. Calls may overlap.
   */
  predict(model: ModelName, input: ModelInput, signal?: AbortSignal): Promise<Prediction>;
  close(): Promise<void>;
}

export const COLUMN_SELECTIONS = [
  "auto",
  "none",
  "gnn",
  "milp",
  "sort",
  "random",
] as const;

export const ARC_SELECTIONS = [
  "auto",
  "none",
  "ml",
  "reduced-cost",
  "ml-reduced-cost",
  "cost",
  "random",
] as const;

export type ColumnSelection = (typeof COLUMN_SELECTIONS)[number];
export type ArcSelection = (typeof ARC_SELECTIONS)[number];
