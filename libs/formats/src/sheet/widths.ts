import { inputError } from "../text/input-error";
import { widthOf, type Grid, type GridRow } from "./grid";

/** A delimiter inside a field moves every later field into the wrong column. */
export function checkWidths(grid: Grid, rows: GridRow[], width: number): void {
  const isAllPadded = rows.every(({ cells }) => cells.length > width);
  for (const row of rows) {
    const { length } = row.cells;
    const cause = `${length} fields, but the header has ${width}`;
    if (widthOf(row) > width || (length > width && !isAllPadded)) {
      const mark = JSON.stringify(grid.delimiter);
      throw inputError(row, `${cause}; put a field that holds ${mark} in quotes`);
    }
    if (length < width && grid.endsAbruptly && row === rows.at(-1)) {
      throw inputError(row, `${cause}; the file seems to be cut short`);
    }
  }
}
