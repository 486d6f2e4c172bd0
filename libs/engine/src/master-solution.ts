import { innerProduct, type LpSolution, type Range } from "@colgen/lp";
import type { Box } from "./box";
import type { Column, Valued } from "./column";
import type { Context } from "./context";
import { mendForVariables } from "./lagrangian";
import type { Prices } from "./prices";
import type { Row } from "./row";

/** An LP column: a path, a variable by number, or what fills a row at a high price. */
export type Slot = { column: Column } | { variable: number } | { fills: Range };

export interface MasterSolution {
  readonly objective: number;
  readonly prices: Prices;
  /** The paths in use. */
  readonly support: readonly Valued[];
  readonly variables: Float64Array;
  /** Whether artificial columns are in use, so that this is no solution of the rows. */
  readonly artificial: boolean;
  /** Of a proximal step: about how far the objective may be from the optimum. */
  readonly error: number;
  readonly work: number;
}

const ZERO = 1e-7;
/** Rows that are out by no more than this in all count as kept, as a simplex method would have it. */
const ROW_TOLERANCE = 3e-7;

/** In true costs, with duals of the right signs. */
export function readSolution(
  { formulation, scale }: Context,
  solution: LpSolution,
  rows: readonly Row[],
  slots: readonly Slot[],
  box: Box,
) {
  const duals = solution.duals.map((dual, index) => {
    const { lower, upper } =
      formulation.rows[index] ?? rows[index - formulation.rows.length];
    const wrongSign = dual > 0 ? lower === -Infinity : upper === Infinity;
    return wrongSign || Math.abs(dual) < 1e-10 ? 0 : dual / scale;
  });
  const { residual = 0, gap = 0 } = solution.inexact ?? {};
  if (solution.inexact) mendForVariables(formulation, rows, duals);
  const length = Math.sqrt(innerProduct(duals, duals));

  const support: Valued[] = [];
  const variables = new Float64Array(formulation.variables.length);
  let artificial = false;
  // At an interior point, every unused column is worth a little.
  const trace = gap / box.cost(0);
  solution.values.forEach((value, index) => {
    if (value <= ZERO) return;
    const slot = slots[index];
    if ("column" in slot) support.push({ column: slot.column, value });
    else if ("variable" in slot) variables[slot.variable] = value;
    else artificial ||= value > trace;
  });
  const [objective, error] = [
    solution.objective / scale,
    Math.max(0, residual - ROW_TOLERANCE) * length + gap / scale,
  ];
  return { objective, error, prices: { rows, duals }, support, variables, artificial };
}
