import { didYouMean, quote, type Matrix } from "@colgen/model";
import { DELIMITERS, openingLines, parseCsv } from "../sheet/csv";
import {
  isBlank,
  textOf,
  valueAt,
  widthOf,
  type Cell,
  type Grid,
  type GridRow,
} from "../sheet/grid";
import { createNumberReader, isNumeric, type DecimalMark } from "../sheet/numbers";
import type { TextFile } from "../text/decode";
import { inputError, type Where } from "../text/input-error";
import type { Roles } from "./depots";
import { nameKey, type Stop } from "./stop";

const NO_LINK = /^(null|none|x|[-–—])$/i;

export function openMatrixCsv(file: TextFile): Grid {
  const lines = openingLines(file.text).map((line) => line.replace(/"[^"]*"/g, ""));
  const isCommon = (mark: string) =>
    2 * lines.filter((line) => line.includes(mark)).length >= lines.length;
  return parseCsv(file, DELIMITERS.find(isCommon) ?? " ");
}

/** In the order of depots and then customers. A table with names may hold other places too. */
export function readMatrixTable(grid: Grid, roles: Roles, decimal?: DecimalMark): Matrix {
  const { listed, depots, customers } = roles;
  const stops = [...depots, ...customers];
  const { rows, header, skip } = findShape(grid, listed);
  const across = header && locate(stops, header.cells.slice(skip), header, "column");
  const down = skip
    ? locate(
        stops,
        rows.map(({ cells }) => cells[0]),
        grid.file,
        "row",
      )
    : undefined;
  const order = new Map(listed.map((stop, at) => [stop, at]));
  const columns = across ?? down ?? stops.map((stop) => order.get(stop) ?? 0);
  grid.assumptions.push(
    across || down
      ? `${grid.file} is matched to the stops by name, from each row to each column.`
      : `${grid.file} has no names, so its rows and columns follow the stops' order, from ${quote(listed[0].place.id)} on.`,
  );

  function* witnesses() {
    for (const { cells } of rows) yield* cells.slice(skip);
  }
  const readNumber = createNumberReader(grid, witnesses, decimal);
  const labels = stops.map(({ place }) => `to ${quote(place.id)}`);
  return (down ?? columns).map((at, from) => {
    const row = rows[at];
    return columns.map((column, to) => {
      const cell = valueAt(row, skip + column, labels[to]);
      if (typeof cell === "string" && (cell === "" || NO_LINK.test(cell))) {
        if (from === to) return 0;
        if (cell !== "") return null;
        throw inputError(
          row,
          `${labels[to]}: is empty; write null where there is no link`,
        );
      }
      const value = readNumber(cell, row, labels[to]);
      if (value >= 0) return value;
      throw inputError(
        row,
        `${labels[to]}: must not be negative, got ${value}; write null where there is no link`,
      );
    });
  });
}

/** Ids may be numbers, so the table's shape tells where its names are. `skip` is 1 if rows have them. */
function findShape(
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

/** The place of each stop among `names`: by ids, or else by the stops' names. */
function locate(
  stops: Stop[],
  cells: (Cell | undefined)[],
  where: Where,
  kind: string,
): number[] {
  const names = Array.from(cells, textOf);
  const ids = stops.map(({ place }) => place.id);
  const attempts = [
    [ids, names],
    [ids.map(nameKey), names.map(nameKey)],
    [stops.map(({ place, name }) => nameKey(name || place.id)), names.map(nameKey)],
  ].map(([wanted, given]) => {
    const places = new Map(given.map((name, at) => [name, at]));
    return { given, found: wanted.map((name) => places.get(name) ?? -1) };
  });
  const matched = ({ found }: { found: number[] }) =>
    new Set(found.filter((at) => at >= 0)).size;
  const [{ given, found }] = attempts.sort((a, b) => matched(b) - matched(a));

  const taken = new Set<number>();
  found.forEach((at, stop) => {
    if (at < 0 || taken.has(at)) {
      const used = new Set(found);
      const hint = didYouMean(
        ids[stop],
        names.filter((_, other) => !used.has(other)),
      );
      throw inputError(
        where,
        `there is no ${kind} for the stop ${quote(ids[stop])}${hint}`,
      );
    }
    taken.add(at);
  });
  const needed = new Map(found.map((at) => [given[at], at]));
  const twin = given.findIndex((name, at) => (needed.get(name) ?? at) !== at);
  if (twin >= 0) throw inputError(where, `two ${kind}s are named ${quote(names[twin])}`);
  return found;
}
