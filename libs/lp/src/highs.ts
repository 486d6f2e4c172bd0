import loadHighs, { type Basis as HighsBasis, type Highs, type Model } from "highs";

import type {
  Basis,
  IntegerProgram,
  IntegerSolution,
  LinearProgram,
  LpBackend,
  LpColumn,
  LpRow,
  LpSolution,
  Range,
  Sparse,
} from "./linear-program";

const STATUS: Partial<Record<number, LpSolution["status"]>> = {
  6: "optimal",
  7: "optimal",
  8: "infeasible",
  14: "limit",
};
const STRATEGY = { dual: 1, primal: 4 };
const NOT_SOLVED = 0;

const FEASIBLE = 2;
const NO_LIMIT = 2 ** 31 - 1;

export async function loadHighsBackend(): Promise<LpBackend> {
  const highs = await loadHighs();
  return {
    createProgram: () => new HighsProgram(highs),
    solveInteger: (program) => Promise.resolve(solveInteger(highs, program)),
  };
}

function pack(lines: readonly (Range & Sparse)[]) {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, at) => (starts[at + 1] = starts[at] + line.indices.length));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  const lower = new Float64Array(lines.length);
  const upper = new Float64Array(lines.length);
  lines.forEach((line, at) => {
    indices.set(line.indices, starts[at]);
    values.set(line.values, starts[at]);
    lower[at] = line.lower;
    upper[at] = line.upper;
  });
  return { lower, upper, entries: { starts, indices, values } };
}

class HighsProgram implements LinearProgram {
  readonly model: Model;
  private rowCount = 0;
  private columnCount = 0;

  constructor(highs: Highs) {
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: "off",
      // Masters come scaled.
      simplex_scale_strategy: 0,
    });
  }

  addRows(rows: readonly LpRow[]): void {
    if (rows.length === 0) return;
    const { lower, upper, entries } = pack(rows);
    const size = { numRows: rows.length, numCols: this.columnCount };
    this.model.addRows({ lower, upper, matrix: { format: "csr", ...size, ...entries } });
    this.rowCount += rows.length;
  }

  addColumns(columns: readonly LpColumn[]): void {
    if (columns.length === 0) return;
    const { lower, upper, entries } = pack(columns);
    const cost = Float64Array.from(columns, (column) => column.cost);
    const size = { numRows: this.rowCount, numCols: columns.length };
    this.model.addCols({
      cost,
      lower,
      upper,
      matrix: { format: "csc", ...size, ...entries },
    });
    this.columnCount += columns.length;
  }

  deleteRows(indices: readonly number[]): void {
    if (indices.length > 0) this.model.deleteRows({ kind: "set", indices });
    this.rowCount -= indices.length;
  }

  deleteColumns(indices: readonly number[]): void {
    if (indices.length > 0) this.model.deleteCols({ kind: "set", indices });
    this.columnCount -= indices.length;
  }

  setRowRange(index: number, { lower, upper }: Range): void {
    this.model.changeRowBounds(index, lower, upper);
  }

  setColumnRange(index: number, { lower, upper }: Range): void {
    this.model.changeColBounds(index, lower, upper);
  }

  setCost(index: number, cost: number): void {
    this.model.changeColCost(index, cost);
  }

  solve(method: "primal" | "dual", iterationLimit = NO_LIMIT): LpSolution {
    let status = this.run(method, iterationLimit);
    if (status === "failed") {
      this.model.clearSolver();
      status = this.run("dual", iterationLimit);
    }
    const { colValue, colDual, rowDual } = this.model.getSolution();
    return {
      status,
      objective: this.model.getObjectiveValue(),
      values: colValue,
      reducedCosts: colDual,
      duals: rowDual,
      iterations: Math.max(0, Number(this.model.info.get("simplex_iteration_count"))),
    };
  }

  private run(method: "primal" | "dual", iterationLimit: number): LpSolution["status"] {
    this.model.options.set({
      simplex_strategy: STRATEGY[method],
      simplex_iteration_limit: iterationLimit,
    });
    try {
      return STATUS[this.model.run().modelStatus] ?? "failed";
    } catch {
      // HiGHS reports a basis that it cannot repair as an error.
      return "failed";
    }
  }

  saveBasis(): Basis {
    // HiGHS keeps its basis through changes, but shows it only after a run.
    if (this.model.getModelStatus() === NOT_SOLVED) this.run("dual", 0);
    return this.model.getBasis();
  }

  restoreBasis(basis: Basis | undefined): void {
    if (basis) this.model.setBasis(basis as HighsBasis);
  }

  dispose(): void {
    this.model.dispose();
  }
}

function solveInteger(highs: Highs, program: IntegerProgram): IntegerSolution {
  const { rows, columns, cutoff, nodeLimit } = program;
  const relaxed = new HighsProgram(highs);
  const { model } = relaxed;
  try {
    relaxed.addRows(
      rows.map(({ lower, upper }) => ({ lower, upper, indices: [], values: [] })),
    );
    relaxed.addColumns(columns);
    model.changeColsIntegrality(
      { kind: "range", from: 0, to: columns.length - 1 },
      new Int32Array(columns.length).fill(1, program.continuous),
    );
    model.options.set({
      mip_rel_gap: 0,
      mip_max_nodes: nodeLimit,

      objective_bound: cutoff,
      // On set partitioning these take most of the time and decide little.
      mip_detect_symmetry: false,
      mip_allow_restart: false,
      mip_heuristic_run_feasibility_jump: false,
      mip_heuristic_run_rins: false,
      mip_heuristic_run_rens: false,
      mip_heuristic_run_root_reduced_cost: false,
      mip_pscost_minreliable: 2,
    });
    const status = STATUS[model.run().modelStatus];
    const found =
      model.info.get("primal_solution_status") === FEASIBLE &&
      model.getObjectiveValue() < cutoff;
    return {
      proved: status === "optimal" || status === "infeasible",
      values: found ? model.getSolution().colValue : undefined,
      iterations: Math.max(0, Number(model.info.get("simplex_iteration_count"))),
    };
  } finally {
    relaxed.dispose();
  }
}
