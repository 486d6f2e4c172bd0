import { stringify } from "csv-stringify/sync";

export type Cell = string | number | undefined;

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function formatCsv(rows: Cell[][]): string {
  const text = stringify(rows, { escape_formulas: true, quoted_match: /[\r;\t]/ });
  // Excel needs the mark to read UTF-8. Plain ASCII is spared it, as it trips up scripts.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
