import { formatClock } from "@colgen/model";
import { stringify } from "csv-stringify/sync";

/** A string is text. `clock` is minutes after midnight, for a spreadsheet to read as a time. */
export type Cell = string | number | { clock: number } | undefined;

/** Excel shows a longer whole number with an exponent, and saves it so. */
const HARMLESS_NUMBER = /^(0|[1-9]\d{0,10})$/;
const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";

/** What a spreadsheet would run, or turn into a number, a date, a time or a truth value. */
const NOT_KEPT_AS_TEXT = [
  /^[=+\-@＝＋－＠]/,
  /^(?=.*\d)[\d\s.,:/%()\p{Sc}-]+(e[+-]?\d+|[ap]m| [ap])?$/iu,
  new RegExp(`^(?=.*\\d)[\\d ./-]*${MONTH}[\\d ,./-]*$`, "i"),
  /^(true|false|#.*[!?]|#n\/a)$/i,
  // So that dropping one leading apostrophe always gives the text back.
  /^'/,
];

/** A spreadsheet that splits on semicolons or tabs ignores our quotes, and starts a cell here. */
const INNER_FORMULA = /[;\t\r\n](?=[ "]*[=+\-@＝＋－＠'])/g;

/** Text that a spreadsheet would run or rewrite gets an apostrophe before it. */
export function formatCsv(rows: Cell[][]): string {
  const cells = rows.map((row) => row.map(formatCell));
  const text = stringify(cells, { quoted_match: /[\r;\t]/ });
  // Excel needs the mark to read UTF-8. Plain ASCII is spared it, as it trips up scripts.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

function formatCell(cell: Cell): string | number | undefined {
  if (typeof cell === "object") return formatClock(cell.clock).replace(/^-/, "'-");
  if (typeof cell !== "string" || HARMLESS_NUMBER.test(cell)) return cell;
  const trimmed = cell.trim();
  const text = cell.replace(INNER_FORMULA, "$&'");
  return NOT_KEPT_AS_TEXT.some((pattern) => pattern.test(trimmed)) ? `'${text}` : text;
}
