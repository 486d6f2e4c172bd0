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

export interface Shape {
  rows: GridRow[];
  header?: GridRow;
  /** 1 if the rows have names. */
  skip: number;
  /** The titles, and the table's corner. */
  captions: GridRow[];
}

/** Ids may be numbers, so the table's shape tells where its names are. */
export function findShape(grid: Grid, listed: Stop[]): Shape {
  const size = listed.length;
  const known = new Set(
    listed
      .flatMap(({ place, name }) => [place.id, name])
      .filter(Boolean)
      .map(nameKey),
  );
  const isKnown = (cell?: Cell) => known.has(nameKey(textOf(cell)));
  const widest = Math.max(...grid.rows.map(widthOf));
  // A title of several cells is narrower than a header, and names no stop.
  const isTitle = (row: GridRow) =>
    !row.cells.some(isNumeric) &&
    (widthOf(row) === 1 || (widthOf(row) < widest - 1 && !row.cells.some(isKnown)));
  const rows = grid.rows.slice(
    Math.max(
      0,
      grid.rows.findIndex((row) => !isTitle(row)),
    ),
  );
  if (rows.length === 0) throw inputError(grid.file, "is empty");
  const captions = grid.rows.slice(0, -rows.length);
  const hasLastField = isBlank(rows.at(-1)?.cells.at(-1));
  dropEmptyColumns(rows);
  bringNamesFirst(rows, isKnown);

  const [first, ...rest] = rows;
  const widths = rows.map(widthOf);
  // The commonest width, which one ragged row does not move.
  const width = [...widths].sort((a, b) => a - b)[rows.length >> 1];
  // The last cell is on the diagonal, and may be empty. Text may lack it if the one before is.
  const mayLackLast =
    hasLastField ||
    !grid.delimiter ||
    (!grid.endsAbruptly && isBlank(rows.at(-2)?.cells[width - 2]));
  rows.forEach((row, at) => {
    const isLast = at === rows.length - 1;
    // A header may lack its corner.
    const mayBeShort = isLast ? mayLackLast : at === 0 && !isNumeric(row.cells[0]);
    if (widths[at] === width || (mayBeShort && widths[at] === width - 1)) return;
    const hint = isLast && widths[at] < width ? "; the file seems to be cut short" : "";
    throw inputError(row, `has ${widths[at]} cells, but other rows have ${width}${hint}`);
  });
  if (widths[0] < width && rows.length > 1) first.cells = ["", ...first.cells];

  const areNames = (cells: (Cell | undefined)[]) =>
    cells.some(isText) || cells.filter(isKnown).length >= Math.min(size, cells.length);
  const top = first.cells.slice(0, width);
  const side = rows.map(({ cells }) => cells[0]);
  const mayBeNamed = !isNumeric(top[0]) || (rows.length === width && width !== size);
  if (mayBeNamed && areNames(top.slice(1)) && areNames(side.slice(1)))
    return {
      rows: rest,
      header: first,
      skip: 1,
      captions: [...captions, { ...first, cells: [top[0]] }],
    };
  if (rows.length === size && width === size && !top.some(isText)) {
    const hasZeroDiagonal = rows.every(
      ({ cells }, at) => !/[1-9]/.test(textOf(cells[at])),
    );
    const edge = [top, side].findIndex((cells) => areNames(cells) || isCounting(cells));
    if (hasZeroDiagonal || edge < 0) return { rows, skip: 0, captions };
    const line = edge === 0 ? "row" : "column";
    throw inputError(
      first,
      `the first ${line} looks like names and the diagonal is not 0, so a ${line} seems to ` +
        "be missing; if none is, write 0 on the diagonal",
    );
  }
  if (rows.length === width + 1 && areNames(top) && !side.slice(1).some(isText))
    return { rows: rest, header: first, skip: 0, captions };
  if (rows.length === width - 1 && areNames(side) && !top.slice(1).some(isText))
    return { rows, skip: 1, captions };
  throw inputError(
    grid.file,
    `has ${rows.length} rows of ${width} cells, but needs a row and a column for each of ` +
      `${size} places, depot included, and may have their names above and beside them`,
  );
}

function isText(cell?: Cell): boolean {
  return !isBlank(cell) && !isNumeric(cell) && !NO_LINK.test(textOf(cell));
}

/** The rows' names may stand in the last column. */
function bringNamesFirst(rows: GridRow[], isKnown: (cell?: Cell) => boolean): void {
  const last = Math.max(...rows.map(widthOf)) - 1;
  const [left, right] = [0, last].map((at) =>
    rows.slice(1).map(({ cells }) => cells[at]),
  );
  const areNames =
    right.some(isText) && right.every((cell) => isText(cell) || isKnown(cell));
  if (!areNames || right.length < 2 || left.some(isText)) return;
  for (const row of rows) row.cells = [row.cells[last], ...row.cells.slice(0, last)];
}

/** As 0, 1, 2 or 1, 2, 3. */
function isCounting(cells: (Cell | undefined)[]): boolean {
  return [0, 1].some((start) => cells.every((cell, at) => cell === start + at));
}

function dropEmptyColumns(rows: GridRow[]): void {
  const isFilled = Array.from({ length: Math.max(...rows.map(widthOf)) }, (_, column) =>
    rows.some(({ cells }) => !isBlank(cells[column])),
  );
  if (isFilled.every(Boolean)) return;
  const kept = isFilled.flatMap((filled, column) => (filled ? column : []));
  for (const row of rows) row.cells = kept.map((column) => row.cells[column]);
}
