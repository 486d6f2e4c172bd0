import { printable } from "./printable";

/** One long name must not push every other row's columns off the screen. */
const WIDEST_COLUMN = 40;

export interface Section {
  title: string;
  rows: string[][];
}

/** Titled tables, a blank line apart, whose columns line up with each other's. */
export function formatTables(header: string[], sections: Section[]): string[] {
  const tables = sections.map(({ rows }) =>
    [header, ...rows].map((row) => row.map(printable)),
  );
  const widths = header.map(() => 0);
  for (const row of tables.flat()) {
    row.forEach(({ length }, column) => {
      widths[column] = Math.max(widths[column], Math.min(length, WIDEST_COLUMN));
    });
  }
  const align = (row: string[]) =>
    row
      .map((cell, column) => `  ${cell.padEnd(widths[column])}`)
      .join("")
      .trimEnd();
  return tables.flatMap((rows, index) => [
    ...(index > 0 ? [""] : []),
    printable(sections[index].title),
    ...rows.map(align),
  ]);
}
