import { forEachRecord } from "../text/records";

/** Every file that is read has such a column. */
const HEADER = /(^|[,;\t"]) *(stop|route|trip|service)[ _]?id *($|[,;\t"])/i;

/** Room for a title, a `sep=` line and blank lines above the header. */
const OPENING_LINES = 10;

/**
 * Undoes what a spreadsheet does to a feed's file: a title or `sep=` line, and tabs or
 * semicolons between fields. Every row stays on its line, for messages.
 */
export function toPlainCsv(file: string, text: string): string {
  const opening = text.split("\n", OPENING_LINES);
  const header = opening.findIndex((line) => HEADER.test(line));
  if (header < 0) return text;
  const above = opening.slice(0, header).join("").length + header;
  const table = "\n".repeat(header) + text.slice(above);
  const delimiter = [",", ";", "\t"].find((mark) => opening[header].includes(mark));
  if (delimiter === undefined || delimiter === ",") return table;

  const rows: string[] = [];
  let lastLine = 0;
  const visit = (fields: string[], line: number) => {
    const row = fields.map(quoteField).join(",");
    const blankLines = line - lastLine - row.split("\n").length;
    rows.push("\n".repeat(Math.max(0, blankLines)), row, "\n");
    lastLine = line;
  };
  forEachRecord(file, Buffer.from(table), visit, { delimiter });
  return rows.join("");
}

function quoteField(field: string): string {
  return /[",\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
}
