import type { Sparse } from "@colgen/lp";
import type { Column } from "./column";
import type { Formulation } from "./formulation";
import type { Row } from "./row";

/** A column's entries in the formulation's `first` rows and in the added ones. */
export function entriesOf(column: Column, first: number, rows: readonly Row[]): Sparse {
  if (rows.length === 0) return column;
  const [indices, values] = [column.indices.slice(), column.values.slice()];
  for (let index = 0; index < rows.length; index++) {
    const value = rows[index].coefficient(column);
    if (value !== 0) values[indices.push(first + index) - 1] = value;
  }
  return { indices, values };
}

/** The same for a variable. */
export function variableEntries(
  formulation: Formulation,
  variable: number,
  rows: readonly Row[],
): Sparse {
  let { indices, values } = formulation.variables[variable];
  rows.forEach((row, index) => {
    if (row.variable !== variable) return;
    [indices, values] = [
      [...indices, formulation.rows.length + index],
      [...values, 1],
    ];
  });
  return { indices, values };
}
