import { dot } from "./column";
import { variableEntries } from "./entries";
import type { Formulation } from "./formulation";
import type { Prices } from "./prices";
import type { Row } from "./row";
import type { Round } from "./space";

/** The Lagrangian bound, but for what paths of negative reduced cost take from it. */
export function dualValue(formulation: Formulation, { rows, duals }: Prices): number {
  const first = formulation.rows.length;
  let value = 0;
  duals.forEach((dual, index) => {
    const { lower, upper } =
      index < first ? formulation.rows[index] : rows[index - first];
    if (dual !== 0) value += dual * (dual > 0 ? lower : upper);
  });
  formulation.variables.forEach(({ cost, upper }, variable) => {
    const entries = variableEntries(formulation, variable, rows);
    value += Math.min(0, cost - dot(entries, duals)) * upper;
  });
  return value;
}

/** What paths can take from it, by an exact round. Where a row limits their number, each takes the most at worst. */
export function leastLoss(rows: readonly Row[], { loss, found }: Round): number {
  if (loss === undefined || found.length === 0) return loss ?? Infinity;
  let paths = Infinity;
  for (const row of rows)
    if (row.kind === "branch" && row.countsPaths) paths = Math.min(paths, row.upper);
  return Math.min(loss, -paths * found[0].reducedCost);
}

/** The same bound, where each path costs so much that no solution has many (Farley, 1990). */
export function farleyBound(
  formulation: Formulation,
  value: number,
  { least }: { least?: readonly number[] },
): number {
  if (!least) return -Infinity;
  const shares = least.map(
    (cost, index) => -cost / (formulation.subproblems[index].leastPathCost ?? 0),
  );
  const share = Math.max(...shares);
  return share < Infinity ? value / (1 + share) : -Infinity;
}

/**
 * Moves the duals of equations so that variables with room to grow are not negative, which
 * would take that room times the error from a bound. Two sweeps mend a chain of them.
 */
export function mendForVariables(
  formulation: Formulation,
  rows: readonly Row[],
  duals: Float64Array,
): void {
  const mend = (variable: number, end: number) => {
    const { cost, upper, indices, values } = formulation.variables[variable];
    const row = indices.at(end);
    if (
      row === undefined ||
      upper <= 1 ||
      formulation.rows[row].lower < formulation.rows[row].upper
    )
      return;
    const reducedCost = cost - dot(variableEntries(formulation, variable, rows), duals);
    if (reducedCost < 0) duals[row] += reducedCost / (values.at(end) as number);
  };
  const numbers = [...formulation.variables.keys()];
  for (const variable of numbers) mend(variable, -1);
  for (const variable of numbers.reverse()) mend(variable, 0);
}
