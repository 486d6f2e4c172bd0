import { ColgenError, didYouMean, listFirst, quote } from "@colgen/model";
import type { Input } from "../read-input";
import { DELIMITERS, openingLines, parseCsv } from "../sheet/csv";
import { OPENING_ROWS, textOf, type Grid } from "../sheet/grid";
import { openWorkbook } from "../sheet/workbook";
import type { TextFile } from "../text/decode";
import { inputError } from "../text/input-error";
import { axesOf, FIELDS, fold, meaningOf, type Field } from "./headings";

/** A column that `--columns` names: by its heading, or by its number from 1. */
export interface Choice {
  field: Field | "ignore";
  column: string;
  /** Of a position that is chosen as `latlon` or `lonlat`. */
  axes?: ReturnType<typeof axesOf>;
}

/** So many names fit in a message. */
export const NAMES_SHOWN = 12;

/** A header's known columns are among its first so many. */
const WIDEST_HEADER = 500;

export function parseChoices(text?: string): Choice[] {
  if (text === undefined) return [];
  const known = [...FIELDS, "ignore"];
  return text.split(/,(?=[^,=]*=)/).map((pair) => {
    const [name, ...rest] = pair.split("=");
    const column = rest.join("=").trim();
    const field = fold(name) === "ignore" ? "ignore" : meaningOf(name)?.field;
    if (field && column) return { field, column, axes: axesOf(name) };
    const hint = didYouMean(name, known) || `; the fields are ${known.join(", ")}`;
    const cause = column
      ? `unknown field ${quote(name)}${hint}`
      : `expected FIELD=HEADING, as in demand=Crates, got ${quote(pair)}`;
    throw new ColgenError("invalid-input", `--columns: ${cause}`);
  });
}

export function looksLikeStops({ text }: TextFile): boolean {
  return bestDelimiter(text, []).known > 1;
}

/** The index of the opening row that names the most columns, or −1 if none names any. */
export function findHeader({ rows }: Grid, choices: Choice[]) {
  const counts = rows
    .slice(0, OPENING_ROWS)
    .map(({ cells }) =>
      countKnown(Array.from(cells.slice(0, WIDEST_HEADER), textOf), choices),
    );
  const known = Math.max(0, ...counts);
  return { index: known > 0 ? counts.indexOf(known) : -1, known };
}

export function openStopsGrid(
  file: Input | TextFile,
  choices: Choice[],
  sheet?: string,
): Grid {
  if ("bytes" in file) return chooseSheet(file, choices, sheet);
  if (sheet === undefined)
    return parseCsv(file, bestDelimiter(file.text, choices).delimiter);
  throw inputError(file.name, "--sheet applies to workbooks, but this is text");
}

function countKnown(cells: string[], choices: Choice[]): number {
  const chosen = choices
    .map(({ column }) => fold(column))
    .filter((name) => /\D/.test(name));
  const named = cells.map((cell) =>
    chosen.includes(fold(cell)) ? cell : meaningOf(cell)?.field,
  );
  return new Set(named.filter(Boolean)).size;
}

function bestDelimiter(text: string, choices: Choice[]) {
  const lines = openingLines(text);
  const rated = DELIMITERS.map((delimiter) => {
    const rows = lines.map((line) => line.split(delimiter, WIDEST_HEADER));
    const split = rows.filter((cells) => cells.length > 1);
    const known = Math.max(0, ...split.map((cells) => countKnown(cells, choices)));
    return { delimiter, known, split: split.length };
  });
  const [best] = rated.sort((a, b) => b.known - a.known || b.split - a.split);
  return best;
}

function chooseSheet(file: Input, choices: Choice[], wanted?: string): Grid {
  const sheets = openWorkbook(file);
  const names = sheets.map(({ name }) => name);
  const listed = (some: string[]) => listFirst(some, NAMES_SHOWN, ", ", quote);
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (sheet) return sheet.read();
    const hint = didYouMean(wanted, names) || `; the sheets are ${listed(names)}`;
    throw inputError(file.name, `--sheet: there is no sheet ${quote(wanted)}${hint}`);
  }
  const filled = sheets
    .filter(({ isHidden }) => !isHidden)
    .map(({ name, read }) => ({ name, grid: read() }))
    .filter(({ grid }) => grid.rows.length > 0);
  const fitting = filled.filter(({ grid }) => findHeader(grid, choices).known > 1);
  const found = fitting.length > 0 ? fitting : filled;
  if (found.length !== 1) {
    const cause =
      fitting.length > 1
        ? `the sheets ${listed(fitting.map(({ name }) => name))} all look like stops`
        : `no visible sheet looks like stops, among ${listed(names)}`;
    throw inputError(file.name, `${cause}; choose one with --sheet`);
  }
  const [{ name, grid }] = found;
  const others = names.filter((other) => other !== name);
  if (others.length > 0) {
    grid.assumptions.push(
      `Read the sheet ${quote(name)}, and not ${listed(others)} (--sheet).`,
    );
  }
  return grid;
}
