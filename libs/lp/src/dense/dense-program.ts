import type {
  Basis,
  LinearProgram,
  LpColumn,
  LpRow,
  LpSolution,
  Range,
} from "../linear-program";
import type { BasisInverse } from "./basis-inverse";
import { runDual } from "./dual";
import { runPrimal } from "./primal";
import { Tableau, type Variable } from "./tableau";

interface SavedBasis {
  readonly positions: Int32Array;
  readonly atUpper: Uint8Array;
}

/** Against stalling: how far values leave their bounds, and reduced costs leave 0. */
const PRIMAL_SHIFT = 1e-6;
const DUAL_SHIFT = 1e-5;
/** An inverse that solves the rows worse than this is made afresh. */
const STALE = 1e-8;
/** Pivots between checks of the inverse, for each row. */
const PIVOTS_PER_ROUND = 10;
const MOST_ROUNDS = 40;

/**
 * A simplex method on an explicit dense inverse. A master of a few hundred rows has a
 * basis whose inverse is dense anyway, and this way a re-solve has nothing to set up.
 * Every variable needs a finite bound, apart from the slacks of rows that are basic.
 */
export class DenseProgram implements LinearProgram {
  private slacks: Variable[] = [];
  private columns: Variable[] = [];
  private loaded = false;
  private inverted = false;
  /** The basis whose inverse is held as a copy. */
  private saved: SavedBasis | undefined;

  constructor(
    private readonly inverse: BasisInverse,
    readonly dispose: () => void,
  ) {}

  addRows(rows: readonly LpRow[]): void {
    for (const { lower, upper, indices, values } of rows) {
      const row = this.slacks.length;
      indices.forEach((column, at) => {
        this.columns[column].indices.push(row);
        this.columns[column].values.push(values[at]);
      });
      this.slacks.push(
        variable({ cost: 0, lower, upper, indices: [row], values: [-1] }, row),
      );
      this.changed(true);
    }
  }

  addColumns(columns: readonly LpColumn[]): void {
    for (const column of columns) {
      this.columns.push(variable(column, -1));
      this.changed(false);
    }
  }

  deleteRows(indices: readonly number[]): void {
    if (indices.length === 0) return;
    const gone = new Set(indices);
    let next = 0;
    const renumbered = this.slacks.map((_, row) => (gone.has(row) ? -1 : next++));
    this.slacks = this.slacks.filter((_, row) => !gone.has(row));
    for (const { indices: rows, values } of [...this.slacks, ...this.columns]) {
      let kept = 0;
      for (let at = 0; at < rows.length; at++) {
        if (renumbered[rows[at]] < 0) continue;
        values[kept] = values[at];
        rows[kept++] = renumbered[rows[at]];
      }
      rows.length = values.length = kept;
    }
    this.changed(true);
  }

  deleteColumns(indices: readonly number[]): void {
    if (indices.length === 0) return;
    const gone = new Set(indices);
    this.changed(indices.some((index) => this.columns[index].position >= 0));
    this.columns = this.columns.filter((_, index) => !gone.has(index));
  }

  private changed(basis: boolean): void {
    this.loaded = false;
    this.saved = undefined;
    if (basis) this.inverted = false;
  }

  setRowRange(index: number, { lower, upper }: Range): void {
    Object.assign(this.slacks[index], { lower, upper });
  }

  setColumnRange(index: number, { lower, upper }: Range): void {
    Object.assign(this.columns[index], { lower, upper });
  }

  setCost(index: number, cost: number): void {
    this.columns[index].cost = cost;
  }

  private open(): Tableau {
    const variables = this.slacks.concat(this.columns);
    if (!this.loaded) this.inverse.load(this.slacks.length, variables);
    const tableau = new Tableau(this.slacks.length, variables, this.inverse);
    if (!this.inverted) tableau.invert();
    this.loaded = this.inverted = true;
    return tableau;
  }

  private close({ variables, weight }: Tableau): void {
    for (let index = 0; index < variables.length; index++)
      variables[index].weight = weight[index];
  }

  /** It chooses the method itself, by which kind of feasibility the basis has. */
  solve(_: unknown, iterationLimit = Infinity): LpSolution {
    const tableau = this.open();
    const status = optimise(tableau, iterationLimit);
    this.close(tableau);
    const { rows, variables, reducedCost, value } = tableau;
    const values = new Float64Array(this.columns.length);
    let objective = 0;
    for (let index = rows; index < variables.length; index++) {
      const { position, cost } = variables[index];
      values[index - rows] = position < 0 ? tableau.restingValue(index) : value[position];
      objective += cost * values[index - rows];
    }
    const [duals, reducedCosts] = [reducedCost.slice(0, rows), reducedCost.slice(rows)];
    return { status, objective, values, duals, reducedCosts, iterations: tableau.pivots };
  }

  saveBasis(): Basis {
    const tableau = this.open();
    this.close(tableau);
    this.inverse.save();
    return (this.saved = {
      positions: Int32Array.from(tableau.variables, ({ position }) => position),
      atUpper: Uint8Array.from(tableau.variables, ({ atUpper }) => Number(atUpper)),
    });
  }

  restoreBasis(basis: Basis | undefined): void {
    if (!basis) return;
    const { positions, atUpper } = basis as SavedBasis;
    this.slacks.concat(this.columns).forEach((one, index) => {
      one.position = positions[index];
      one.atUpper = atUpper[index] === 1;
      one.weight = 0;
    });
    this.inverted = basis === this.saved;
    if (this.inverted) this.inverse.restore();
  }
}

function variable(
  { cost, lower, upper, indices, values }: LpColumn,
  position: number,
): Variable {
  const entries = { indices: indices.slice(), values: values.slice() };
  return {
    cost,
    lower,
    upper,
    indices: entries.indices,
    values: entries.values,
    position,
    atUpper: false,
    weight: 0,
  };
}

/** Each method works on shifted figures, and the other then mends what the shift hid. */
function optimise(tableau: Tableau, iterationLimit: number): LpSolution["status"] {
  const perRound = 200 + PIVOTS_PER_ROUND * tableau.rows;
  let doubted = false;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (!(tableau.computeValues() < STALE)) {
      tableau.invert();
      tableau.computeValues();
    }
    if (tableau.pivots >= iterationLimit) return "limit";
    tableau.computeReducedCosts();
    const feasible = tableau.isPrimalFeasible();
    if (feasible && tableau.isDualFeasible()) {
      return tableau.value.every(Number.isFinite) ? "optimal" : "failed";
    }
    const shrink = 0.1 ** Math.floor((round % 10) / 2);
    const limit = Math.min(iterationLimit, tableau.pivots + perRound);
    const before = tableau.pivots;
    const ended = feasible
      ? runPrimal(tableau, shrink * PRIMAL_SHIFT, limit)
      : runDual(tableau, shrink * DUAL_SHIFT, limit);
    if (ended) continue;
    // Only a fresh inverse is believed when it says that there is no way on.
    if (doubted && tableau.pivots === before) return feasible ? "failed" : "infeasible";
    if (iterationLimit < Infinity && !feasible) return "infeasible";
    doubted = true;
    tableau.invert();
  }
  return "failed";
}
