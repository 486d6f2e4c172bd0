import { quote } from "@colgen/model";
import { tooMany } from "../text/input-error";
import type { CellFormatter } from "./cell-formats";
import { addRow, LONGEST_SIDE, type Cell, type Grid, type GridRow } from "./grid";
import { damaged, walkXml, type Attributes } from "./xml";

const UNCALCULATED = "the formula has no stored value; open the workbook and save it";
const MERGED = { fault: "the cell is merged with another; give each stop its own value" };

/** Far more than a person merges. It bounds the work that a few bytes can ask for. */
const MOST_MERGED_CELLS = 1_000_000;

export function parseSharedStrings(name: string, bytes?: Uint8Array): string[] {
  const strings: string[] = [];
  if (!bytes) return strings;
  const runs = collectRuns();
  walkXml(name, bytes, {
    open: (element) => runs.open(element),
    close(element, text) {
      runs.close(element, text);
      if (element === "si") strings.push(runs.take());
    },
  });
  return strings;
}

export function parseWorksheet(
  file: string,
  bytes: Uint8Array,
  strings: string[],
  format: CellFormatter,
): Grid {
  const rows: GridRow[] = [];
  const [hidden, merges]: [number[], string[]] = [[], []];
  const runs = collectRuns();
  let row: GridRow = { file, number: 0, cells: [] };
  let cell: Attributes = {};
  let [column, stored, hasFormula, isHidden] = [-1, "", false, false];

  const valueOf = (): Cell => {
    const inline = runs.take();
    if (cell.t === "inlineStr") return inline;
    if (stored === "")
      return hasFormula && cell.t !== "str" ? { fault: UNCALCULATED } : "";
    if (cell.t === "e") return { fault: `the cell holds the error ${quote(stored)}` };
    if (cell.t === "b") return stored === "1" ? "TRUE" : "FALSE";
    if (cell.t === "str" || cell.t === "d") return stored;
    const value = cell.t === "s" ? strings[Number(stored)] : Number(stored);
    if (typeof value === "string") return value;
    if (!Number.isFinite(value)) throw damaged(file, `row ${row.number} has a bad cell`);
    return format(value, Number(cell.s ?? 0));
  };

  walkXml(file, bytes, {
    open(element, attributes) {
      runs.open(element);
      if (element === "row") {
        row = { file, number: Number(attributes.r) || row.number + 1, cells: [] };
        [column, isHidden] = [-1, isTrue(attributes.hidden)];
      } else if (element === "c") {
        [cell, stored, hasFormula] = [attributes, "", false];
        column = cell.r === undefined ? column + 1 : locate(file, cell.r).column;
      } else if (element === "f") hasFormula = true;
      else if (element === "mergeCell") merges.push(attributes.ref ?? "");
    },
    close(element, text) {
      runs.close(element, text);
      if (element === "v") stored = text.trim();
      else if (element === "c") {
        const value = valueOf();
        if (value === "") return;
        if (column >= LONGEST_SIDE) throw tooMany(row, "columns", LONGEST_SIDE);
        row.cells[column] = value;
      } else if (element === "row") {
        addRow(rows, row);
        if (isHidden && rows.at(-1) === row) hidden.push(row.number);
      }
    },
  });
  markMerged(file, rows, merges);
  const note = `Hidden rows are read too: ${hidden.length}, from row ${hidden[0]} of ${file}.`;
  return { file, rows, assumptions: hidden.length > 0 ? [note] : [] };
}

export function isTrue(attribute?: string): boolean {
  return attribute === "1" || attribute === "true";
}

/** Joins the runs of formatted text, without the pronunciation that Japanese text carries. */
function collectRuns() {
  let [joined, isPhonetic] = ["", false];
  return {
    open(element: string) {
      if (element === "rPh") isPhonetic = true;
    },
    close(element: string, text: string) {
      if (element === "rPh") isPhonetic = false;
      if (element === "t" && !isPhonetic) joined += text;
    },
    take() {
      const text = joined.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
        String.fromCharCode(parseInt(code, 16)),
      );
      joined = "";
      return text.replace(/\r\n?/g, "\n").trim();
    },
  };
}

function locate(file: string, reference: string) {
  const match = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference);
  if (!match) throw damaged(file, `${quote(reference)} names no cell`);
  const place = [...match[1]].reduce((sum, mark) => 26 * sum + parseInt(mark, 36) - 9, 0);
  return { column: place - 1, number: Number(match[2]) };
}

/** Only a range's first cell holds its value. The others look filled, and must not pass for empty. */
function markMerged(file: string, rows: GridRow[], ranges: string[]): void {
  const byNumber = new Map(rows.map((row) => [row.number, row]));
  let marked = 0;
  for (const range of ranges) {
    const [from, to = from] = range.split(":").map((corner) => locate(file, corner));
    if (byNumber.get(from.number)?.cells[from.column] === undefined) continue;
    marked +=
      Math.max(0, to.number - from.number + 1) * Math.max(1, to.column - from.column + 1);
    if (marked > MOST_MERGED_CELLS)
      throw tooMany(file, "merged cells", MOST_MERGED_CELLS);
    for (let number = from.number; number <= to.number; number++) {
      const cells = byNumber.get(number)?.cells ?? [];
      for (let column = from.column; column <= to.column; column++)
        cells[column] ??= MERGED;
    }
  }
}
