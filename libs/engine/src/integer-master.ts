import type { Column } from "./column";
import type { Context } from "./context";
import { fractionality, WHOLE } from "./flows";
import { lpWork } from "./master";
import type { MasterSolution } from "./master-solution";
import { entriesOf, variableEntries } from "./entries";
import type { Row } from "./row";

/** Records the LP's solution if rounding makes it one. Returns whether it was whole. */
export function recordIfWhole(context: Context, solution: MasterSolution): boolean {
  const { support, variables, artificial } = solution;
  const values = [
    ...support.map(({ value }) => value),
    ...(context.formulation.variablesFor ? [] : variables),
  ];
  const whole = !artificial && values.every((value) => fractionality(value) <= WHOLE);
  // A proximal step only comes near to a whole solution.
  if (!whole && !context.lp.proximal) return false;
  const columns = support.flatMap(({ column, value }) =>
    value < 0.5 ? [] : new Array<Column>(Math.round(value)).fill(column),
  );
  return record(context, columns, variables) && whole;
}

/** False if the rounded values break a row, as tolerances can let them. */
function record(
  context: Context,
  columns: readonly Column[],
  variables: Float64Array,
): boolean {
  const { formulation } = context;
  const sums = new Float64Array(formulation.rows.length);
  let cost = 0;
  const add = (part: Column | (typeof formulation.variables)[number], times: number) => {
    cost += times * part.cost;
    part.indices.forEach((row, at) => (sums[row] += times * part.values[at]));
  };
  for (const column of columns) add(column, 1);
  const values = formulation.variablesFor?.(sums) ?? variables;
  formulation.variables.forEach((variable, at) => add(variable, Math.round(values[at])));
  const fits = formulation.rows.every(
    ({ lower, upper }, row) => sums[row] >= lower - WHOLE && sums[row] <= upper + WHOLE,
  );
  if (fits) context.ledger.record(columns, cost, values);
  return fits;
}

/**
 * Looks for a better solution among `columns` as a MIP. Returns whether it proved that
 * they hold none below the cutoff, as that now stands.
 */
export async function solveAsMip(
  context: Context,
  columns: readonly Column[],
  rows: readonly Row[],
  nodeLimit: number,
): Promise<boolean> {
  const { formulation, ledger, scale } = context;
  if (columns.length === 0) return false;
  const paths = columns.map((column) => ({
    ...entriesOf(column, formulation.rows.length, rows),
    cost: column.cost * scale,
    lower: 0,
    upper: column.tasks.some((task) => task >= 0) ? 1 : Infinity,
  }));
  const variables = formulation.variables.map((one, variable) => ({
    ...one,
    ...variableEntries(formulation, variable, rows),
    cost: one.cost * scale,
  }));
  const program = {
    rows: [...formulation.rows, ...rows],
    columns: [...paths, ...variables],
    cutoff: ledger.cutoff * scale,
    nodeLimit,
  };
  const started = performance.now();
  const { proved, values, iterations } = await context.lp.solveInteger(program);
  ledger.counts.masterSeconds += (performance.now() - started) / 1000;
  ledger.work +=
    3 * lpWork(program.rows.length, program.columns.length, iterations + 100);
  if (!values) return proved;
  const chosen = columns.flatMap((column, at) =>
    new Array<Column>(Math.round(values[at])).fill(column),
  );
  return record(context, chosen, values.subarray(columns.length)) && proved;
}
