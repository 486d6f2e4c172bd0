import { quote } from "@colgen/model";
import { decode } from "../text/decode";
import { inputError } from "../text/input-error";
import { forEachRecord } from "../text/records";
import type { FeedFiles, FileName } from "./feed-files";
import { toPlainCsv } from "./plain-csv";
import { list } from "./wording";

export interface Table {
  /** What messages call it. */
  file: string;
  /** UTF-8, with lines that end in "\n". */
  text: Buffer;
  /** As the feed has it. */
  lineEnd: string;
  /** Some lines were not UTF-8, and were read as Windows-1252. */
  isLegacy: boolean;
}

export class Row {
  constructor(
    readonly file: string,
    /** Of its line, from 1. */
    readonly number: number,
    /** Where it lies in the table's text, with the blank lines before it. */
    readonly span: readonly [start: number, end: number],
    readonly columns: ReadonlyMap<string, number>,
    private readonly fields: readonly string[],
  ) {}

  /** "" where the field is blank or the column absent. */
  get(column: string): string {
    return this.fields[this.columns.get(column) ?? -1] ?? "";
  }

  need(column: string): string {
    const value = this.get(column);
    if (value === "") throw inputError(this, `${column} is blank`);
    return value;
  }

  /** The groups of `pattern`, which `expected` puts into words. */
  match(column: string, pattern: RegExp, expected: string): string[] {
    const groups = pattern.exec(this.need(column));
    if (!groups) throw this.expected(column, expected);
    return groups.slice(1);
  }

  whole(column: string): number {
    // Data frames write 3 as 3.0 once a column has a blank.
    return Number(this.match(column, /^(\d{1,15})(?:\.0*)?$/, "a whole number")[0]);
  }

  expected(column: string, what: string) {
    return inputError(
      this,
      `${column}: expected ${what}, got ${quote(this.get(column))}`,
    );
  }
}

/** Enough for a byte-order mark and a few line ends. */
const BLANK_FILE_BYTES = 16;

/** An absent or blank file is a table with no rows. */
export function openTable(
  { name, contents, encoding }: FeedFiles,
  fileName: FileName,
): Table {
  const file = `${name}/${fileName}`;
  const bytes = contents.get(fileName) ?? new Uint8Array();
  const isBlank =
    bytes.length < BLANK_FILE_BYTES && !Buffer.from(bytes).toString().trim();
  const { text, guessed } = isBlank ? { text: "" } : decode(file, bytes, encoding);
  return {
    file,
    text: Buffer.from(toPlainCsv(file, text)),
    lineEnd: bytes.includes("\r".charCodeAt(0)) ? "\r\n" : "\n",
    isLegacy: guessed !== undefined,
  };
}

/** Rows are not kept, since stop_times.txt may have millions. Returns the header. */
export function forEachRow(
  { file, text }: Table,
  required: readonly string[],
  visit: (row: Row) => void,
): Row | undefined {
  let header: Row | undefined;
  let width = 0;
  let start = 0;
  forEachRecord(file, text, (fields, number, end) => {
    const span = [start, end] as const;
    start = end;
    const filled = fields.findLastIndex((field) => field !== "") + 1;
    if (filled === 0) return;
    const columns = header?.columns ?? readHeader({ file, number }, fields, required);
    const row = new Row(file, number, span, columns, fields);
    if (!header) [header, width] = [row, fields.length];
    else if (filled <= width) visit(row);
    else {
      const cause = `${fields.length} fields, but the header has ${width}`;
      throw inputError(row, `${cause}; put a field that holds a comma in quotes`);
    }
  });
  return header;
}

/** The rows by their id in the column `key`, which no two may share. */
export function indexRows(
  table: Table,
  key: string,
  required: readonly string[],
): Map<string, Row> {
  const rows = new Map<string, Row>();
  forEachRow(table, [key, ...required], (row) => {
    const id = row.need(key);
    const earlier = rows.get(id);
    if (earlier) {
      throw inputError(row, `${key} ${quote(id)} is already on line ${earlier.number}`);
    }
    rows.set(id, row);
  });
  return rows;
}

/** What the id in a row's `column` refers to. */
export function follow<T>(
  row: Row,
  column: string,
  targets: ReadonlyMap<string, T>,
  file: string,
): T {
  const target = targets.get(row.need(column));
  if (target !== undefined) return target;
  throw inputError(row, `${column} ${quote(row.get(column))} is not in ${file}`);
}

function readHeader(
  where: Pick<Row, "file" | "number">,
  fields: string[],
  required: readonly string[],
): Map<string, number> {
  const columns = new Map<string, number>();
  for (const [index, field] of fields.entries()) {
    const name = field.toLowerCase().replace(/\s+/g, "_");
    if (columns.has(name))
      throw inputError(where, `two columns are named ${quote(name)}`);
    if (name) columns.set(name, index);
  }
  const missing = required.find((name) => !columns.has(name));
  if (missing === undefined) return columns;
  const hint =
    fields.length === 1
      ? "the first line must name the columns, with commas between them"
      : `the columns are ${list([...columns.keys()].map(quote))}`;
  throw inputError(where, `the column ${missing} is missing; ${hint}`);
}
