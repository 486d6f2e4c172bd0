/** The non-zeros of a row or a column. */
export interface Sparse {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

export interface Range {
  readonly lower: number;
  readonly upper: number;
}

export type LpRow = Range & Sparse;
export type LpColumn = Range & Sparse & { readonly cost: number };

export interface LpSolution {
  /** At `limit` the figures are those of the last iterate. `failed` is numerical trouble. */
  readonly status: "optimal" | "infeasible" | "limit" | "failed";
  readonly objective: number;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly duals: Float64Array;
  readonly iterations: number;
  /** Of a proximal step. */
  readonly inexact?: {
    /** The length of what the rows are out by. */
    readonly residual: number;
    /** How far a precise step stopped from its own optimum. */
    readonly gap: number;
    /** In rough nanoseconds. */
    readonly work: number;
  };
}

export interface ProximalStep {
  /** Duals, by row. Leaving them costs the squared distance over twice the reach. */
  readonly centre: Float64Array;
  readonly reach: number;
  /** How near to its optimum the step must come. Without it, the step is rough and quick. The first step must be rough. */
  readonly gap?: number;
}

/** Fits only a program of the same rows and columns. Nothing else may look inside. */
export type Basis = object;

/** A minimisation that is changed and solved again. Deleting closes up the numbering. */
export interface LinearProgram {
  addRows(rows: readonly LpRow[]): void;
  addColumns(columns: readonly LpColumn[]): void;
  /** The indices must rise. */
  deleteRows(indices: readonly number[]): void;
  deleteColumns(indices: readonly number[]): void;
  setRowRange(index: number, range: Range): void;
  setColumnRange(index: number, range: Range): void;
  setCost(index: number, cost: number): void;
  /** `primal` suits new columns, and `dual` new rows or ranges. A proximal program takes steps. */
  solve(method: "primal" | "dual" | ProximalStep, iterationLimit?: number): LpSolution;
  saveBasis(): Basis | undefined;
  restoreBasis(basis: Basis | undefined): void;
  dispose(): void;
}

export interface IntegerProgram {
  readonly rows: readonly Range[];
  /** They take whole values, but for the first `continuous`. */
  readonly columns: readonly LpColumn[];
  readonly continuous?: number;
  /** Only solutions below this are wanted. */
  readonly cutoff: number;
  readonly nodeLimit: number;
}

export interface IntegerSolution {
  /** Whether it was proved that nothing beats `values`, or the cutoff if there are none. */
  readonly proved: boolean;
  readonly values: Float64Array | undefined;
  readonly iterations: number;
}

export interface LpBackend {
  /** The work, in rough nanoseconds, beside which loading and optimising the MIP solver is small. */
  readonly integerStartUp?: number;
  /** Whether its programs take proximal steps, and reach an optimum only after many. */
  readonly proximal?: boolean;
  createProgram(): LinearProgram;
  solveInteger(program: IntegerProgram): Promise<IntegerSolution>;
}
