import { CsvError, parse } from "csv-parse/sync";
import { inputError } from "./input-error";

/** Trimmed fields, the record's last line from 1, and the offset just past its line end. */
type Visit = (fields: string[], line: number, end: number) => void;

/** Far past any real row. It keeps a file with no line ends from filling the memory. */
const LONGEST_ROW = 64 * 1024;
const TOO_LONG = "the row is too long, or a quote is not closed";
const BAD_QUOTE = "a quoted field is not closed, or text follows its closing quote";

const LINE_END = "\n".charCodeAt(0);

interface Dialect {
  delimiter: string;
  /** In bytes. */
  longestRow: number;
}

/** Visits the records of CSV whose lines end in "\n". Empty lines are none. */
export function forEachRecord(
  file: string,
  text: Buffer,
  visit: Visit,
  { delimiter = ",", longestRow = LONGEST_ROW }: Partial<Dialect> = {},
): void {
  (text.includes('"') ? parseQuoted : splitPlain)(file, text, visit, {
    delimiter,
    longestRow,
  });
}

/** Several times as fast as the parser, and a stop_times.txt often has no quotes. */
function splitPlain(file: string, text: Buffer, visit: Visit, dialect: Dialect): void {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf(LINE_END, start) + 1 || text.length;
    if (end - start > dialect.longestRow) throw inputError({ file, number }, TOO_LONG);
    if (text[start] !== LINE_END) {
      const fields = text.toString("utf8", start, end).split(dialect.delimiter);
      visit(
        fields.map((field) => field.trim()),
        number,
        end,
      );
    }
    start = end;
  }
}

function parseQuoted(file: string, text: Buffer, visit: Visit, dialect: Dialect): void {
  let lastLine = 0;
  try {
    parse(text, {
      delimiter: dialect.delimiter,
      record_delimiter: "\n",
      trim: true,
      skip_empty_lines: true,
      relax_column_count: true,
      relax_quotes: true,
      max_record_size: dialect.longestRow,
      on_record: (fields, { lines, bytes }) => {
        lastLine = lines;
        // The parser keeps padding that lies inside quotes.
        visit(
          fields.map((field) => field.trim()),
          lines,
          bytes,
        );
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_MAX_RECORD_SIZE" ? TOO_LONG : BAD_QUOTE;
    throw inputError({ file, number: lastLine + 1 }, cause);
  }
}
