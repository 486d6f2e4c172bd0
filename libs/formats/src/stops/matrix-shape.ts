import {
  isBlank,
  textOf,
  widthOf,
  type Cell,
  type Grid,
  type GridRow,
} from "../sheet/grid";
import { isNumeric } from "../sheet/numbers";
import { inputError } from "../text/input-error";
import { nameKey, type Stop } from "./stop";

export const NO_LINK = /^(null|none|x|[-–—])$/i;

/** Ids may be numbers, so the table's shape tells where its names are. `skip` is 1 if rows have them. */
export function findShape(
  grid: Grid,
  listed: Stop[],
): { rows: GridRow[]; header?: GridRow; skip: number } {
  const size = listed.length;
  const isTitle = (row: GridRow) => widthOf(row) === 1 && !isNumeric(row.cells[0]);
  const rows = grid.rows.slice(
    Math.max(
      0,
      grid.rows.findIndex((row) => !isTitle(row)),
    ),
  );
  if (rows.length === 0) throw inputError(grid.file, "is empty");
  dropEmptyColumns(rows);

  const [first, ...rest] = rows;
  const widths = rows.map(widthOf);
  // The commonest width, which one ragged row does not move.
  const width = [...widths].sort((a, b) => a - b)[rows.length >> 1];
  rows.forEach((row, at) => {
    // The last cell is on the diagonal, and may be empty. A header may lack its corner.
    const mayBeShort = at === rows.length - 1 || (at === 0 && !isNumeric(row.cells[0]));
    if (widths[at] === width || (mayBeShort && widths[at] === width - 1)) return;
    throw inputError(row, `has ${widths[at]} cells, but other rows have ${width}`);
  });
  if (widths[0] < width && rows.length > 1) first.cells = ["", ...first.cells];

  const known = new Set(
    listed
      .flatMap(({ place, name }) => [place.id, name])
      .filter(Boolean)
      .map(nameKey),
  );
  const isText = (cell?: Cell) =>
    !isBlank(cell) && !isNumeric(cell) && !NO_LINK.test(textOf(cell));
  const areNames = (cells: (Cell | undefined)[]) =>
    cells.some(isText) ||
    cells.filter((cell) => known.has(nameKey(textOf(cell)))).length >=
      Math.min(size, cells.length);
  const top = first.cells.slice(0, width);
  const side = rows.map(({ cells }) => cells[0]);
  const mayBeNamed = !isNumeric(top[0]) || (rows.length === width && width !== size);
  if (mayBeNamed && areNames(top.slice(1)) && areNames(side.slice(1)))
    return { rows: rest, header: first, skip: 1 };
  if (rows.length === size && width === size && !top.some(isText))
    return { rows, skip: 0 };
  if (rows.length === width + 1 && areNames(top) && !side.slice(1).some(isText))
    return { rows: rest, header: first, skip: 0 };
  if (rows.length === width - 1 && areNames(side) && !top.slice(1).some(isText))
    return { rows, skip: 1 };
  throw inputError(
    grid.file,
    `has ${rows.length} rows of ${width} cells, but needs a row and a column for each of ` +
      `${size} places, depot included, and may have their names above and beside them`,
  );
}

function dropEmptyColumns(rows: GridRow[]): void {
  const isFilled = Array.from({ length: Math.max(...rows.map(widthOf)) }, (_, column) =>
    rows.some(({ cells }) => !isBlank(cells[column])),
  );
  if (isFilled.every(Boolean)) return;
  const kept = isFilled.flatMap((filled, column) => (filled ? column : []));
  for (const row of rows) row.cells = kept.map((column) => row.cells[column]);
}
