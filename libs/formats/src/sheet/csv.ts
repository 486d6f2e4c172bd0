import { quote } from "@colgen/model";
import { describeGuess, type TextFile } from "../text/decode";
import { forEachRecord } from "../text/records";
import { addRow, OPENING_ROWS, textOf, type Cell, type Grid, type GridRow } from "./grid";

/** A comma comes last, since it may be a decimal mark. */
export const DELIMITERS = ["\t", ";", "|", ","];

/** A row of the largest matrix, at 40 characters a cell. */
const LONGEST_ROW = 256 * 1024;

/** Excel's own way to name the delimiter. */
const SEP_LINE = /^\n*"?sep=([^\n"])"?[^\n]*/i;

/** Text that a spreadsheet is told to keep as text: ="007". */
const GUARDED = /^="(.*)"$/s;

/** As numbers these print the same, and a large matrix takes far less room. */
const WHOLE = /^(0|[1-9]\d{0,8})$/;

export function openingLines(text: string): string[] {
  return text
    .slice(0, 4 * LONGEST_ROW)
    .split("\n")
    .filter((line) => /[^\s,;|"]/.test(line))
    .slice(0, OPENING_ROWS);
}

/** `delimiter` gives way to a `sep=` line. A space stands for any run of spaces. */
export function parseCsv(source: TextFile, delimiter: string): Grid {
  const { name: file } = source;
  const declared = SEP_LINE.exec(source.text);
  let { text } = source;
  if (declared) [text, delimiter] = [text.replace(/[^\n]+/, ""), declared[1]];
  if (delimiter === " ") text = text.replace(/ +/g, " ").replace(/^ /gm, "");

  const rows: GridRow[] = [];
  forEachRecord(
    file,
    Buffer.from(text),
    (fields, number) => addRow(rows, { file, number, cells: fields.map(toCell) }),
    { delimiter, longestRow: LONGEST_ROW },
  );
  const endsAbruptly = !text.endsWith("\n");
  const assumptions = describeGuess(source);
  const last = textOf(rows.at(-1)?.cells.at(-1));
  if (endsAbruptly && last && text.endsWith(last)) {
    assumptions.push(
      `${file} stops at ${quote(last)} with no line end. Check that it is not cut short.`,
    );
  }
  return { file, rows, delimiter, endsAbruptly, assumptions };
}

function toCell(field: string): Cell {
  if (WHOLE.test(field)) return Number(field);
  return field[0] === "=" ? field.replace(GUARDED, "$1") : field;
}
