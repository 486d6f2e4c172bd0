import loadGlpk, { type GLPK, type LP } from "glpk.js/node";
import type {
  IntegerProgram,
  IntegerSolution,
  LinearProgram,
  LpBackend,
  LpColumn,
  LpRow,
  LpSolution,
  Range,
} from "./linear-program";

/** glpk.js has no limit on nodes, so each allowed node buys this much time. */
const SECONDS_PER_NODE = 0.005;

/** glpk.js keeps nothing between calls, so every solve starts cold. */
export async function loadGlpkBackend(): Promise<LpBackend> {
  const glpk = await loadGlpk();
  return {
    createProgram: () => new GlpkProgram(glpk),
    solveInteger: (program) => Promise.resolve(solveInteger(glpk, program)),
  };
}

function describe(glpk: GLPK, rows: readonly Range[], columns: readonly LpColumn[]): LP {
  const bounds = ({ lower, upper }: Range) => {
    const [below, above] = [lower > -Infinity, upper < Infinity];
    const both = lower === upper ? glpk.GLP_FX : glpk.GLP_DB;
    const type = below ? (above ? both : glpk.GLP_LO) : above ? glpk.GLP_UP : glpk.GLP_FR;
    return { type, lb: below ? lower : 0, ub: above ? upper : 0 };
  };
  const subjectTo: LP["subjectTo"] = rows.map((row, index) => ({
    name: `r${index}`,
    vars: [],
    bnds: bounds(row),
  }));
  const vars = columns.map(({ cost, indices, values }, index) => {
    const name = `x${index}`;
    indices.forEach((row, at) => subjectTo[row].vars.push({ name, coef: values[at] }));
    return { name, coef: cost };
  });
  return {
    name: "master",
    objective: { direction: glpk.GLP_MIN, name: "cost", vars },
    subjectTo,
    bounds: columns.map((column, index) => ({ name: `x${index}`, ...bounds(column) })),
  };
}

class GlpkProgram implements LinearProgram {
  private rows: Range[] = [];
  private columns: (LpColumn & { indices: number[]; values: number[] })[] = [];

  constructor(private readonly glpk: GLPK) {}

  addRows(rows: readonly LpRow[]): void {
    for (const { lower, upper, indices, values } of rows) {
      indices.forEach((column, at) => {
        this.columns[column].indices.push(this.rows.length);
        this.columns[column].values.push(values[at]);
      });
      this.rows.push({ lower, upper });
    }
  }

  addColumns(columns: readonly LpColumn[]): void {
    for (const column of columns) {
      this.columns.push({
        ...column,
        indices: [...column.indices],
        values: [...column.values],
      });
    }
  }

  deleteRows(indices: readonly number[]): void {
    const gone = new Set(indices);
    let next = 0;
    const renumbered = this.rows.map((_, row) => (gone.has(row) ? -1 : next++));
    this.rows = this.rows.filter((_, row) => !gone.has(row));
    this.columns = this.columns.map((column) => ({
      ...column,
      indices: column.indices.map((row) => renumbered[row]).filter((row) => row >= 0),
      values: column.values.filter((_, at) => !gone.has(column.indices[at])),
    }));
  }

  deleteColumns(indices: readonly number[]): void {
    const gone = new Set(indices);
    this.columns = this.columns.filter((_, column) => !gone.has(column));
  }

  setRowRange(index: number, { lower, upper }: Range): void {
    this.rows[index] = { lower, upper };
  }

  setColumnRange(index: number, { lower, upper }: Range): void {
    this.columns[index] = { ...this.columns[index], lower, upper };
  }

  setCost(index: number, cost: number): void {
    this.columns[index] = { ...this.columns[index], cost };
  }

  solve(): LpSolution {
    const { glpk, rows, columns } = this;
    const options = { msglev: glpk.GLP_MSG_OFF, presol: false };
    const { result } = glpk.solve(describe(glpk, rows, columns), options);
    const duals = Float64Array.from(rows, (_, row) => result.dual?.[`r${row}`] ?? 0);
    const failure = result.status === glpk.GLP_NOFEAS ? "infeasible" : "failed";
    return {
      status: result.status === glpk.GLP_OPT ? "optimal" : failure,
      objective: result.z,
      values: Float64Array.from(columns, (_, column) => result.vars[`x${column}`]),
      reducedCosts: Float64Array.from(columns, ({ cost, indices, values }) =>
        indices.reduce((rest, row, at) => rest - duals[row] * values[at], cost),
      ),
      duals,
      // It does not say; this is usual for a cold start.
      iterations: 3 * rows.length,
    };
  }

  saveBasis(): undefined {
    return undefined;
  }

  restoreBasis(): void {
    // There is no warm start.
  }

  dispose(): void {
    this.columns = [];
  }
}

function solveInteger(glpk: GLPK, program: IntegerProgram): IntegerSolution {
  const { rows, columns, cutoff, nodeLimit } = program;
  const description = describe(glpk, rows, columns);
  const { vars } = description.objective;
  description.generals = vars.slice(program.continuous).map(({ name }) => name);
  if (cutoff < Infinity) {
    const bnds = { type: glpk.GLP_UP, lb: 0, ub: cutoff };
    description.subjectTo.push({ name: "cutoff", vars, bnds });
  }
  const tmlim = 1 + nodeLimit * SECONDS_PER_NODE;
  const { result } = glpk.solve(description, {
    msglev: glpk.GLP_MSG_OFF,
    presol: true,
    tmlim,
  });
  const found = result.status === glpk.GLP_OPT || result.status === glpk.GLP_FEAS;
  return {
    proved: result.status === glpk.GLP_OPT || result.status === glpk.GLP_NOFEAS,
    values: found ? Float64Array.from(vars, ({ name }) => result.vars[name]) : undefined,
    iterations: 30 * rows.length,
  };
}
