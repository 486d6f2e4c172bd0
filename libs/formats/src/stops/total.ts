import { isBlank, textOf, type Grid, type GridRow } from "../sheet/grid";
import { fold } from "./headings";

const TOTAL = /^(grand)?(totals?|sum|summe|gesamt|totaal|totale)$/;

/** A sum is often shown to two places. */
const SUM_SLACK = 0.01;

/** A filling station may be called Total too, but it has a position of its own. */
export function dropTotal(grid: Grid, rows: GridRow[], positionColumn = -1): void {
  const last = rows.at(-1);
  if (!last || !TOTAL.test(fold(textOf(last.cells.find((cell) => !isBlank(cell))))))
    return;
  const values = rows.map(({ cells }) =>
    Number(textOf(cells[positionColumn]).replace(",", ".")),
  );
  const sum = values.slice(0, -1).reduce((total, value) => total + value, 0);
  const isSum = rows.length > 2 && Math.abs(sum - values[rows.length - 1]) <= SUM_SLACK;
  if (!isBlank(last.cells[positionColumn]) && !isSum) return;
  rows.pop();
  grid.assumptions.push(`Ignored the total on line ${last.number}.`);
}
