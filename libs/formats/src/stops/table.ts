import { didYouMean, listFirst, quote } from "@colgen/model";
import {
  isBlank,
  textOf,
  valueAt,
  widthOf,
  type Grid,
  type GridRow,
} from "../sheet/grid";
import { checkWidths } from "../sheet/widths";
import { inputError, type Where } from "../text/input-error";
import { findHeader, NAMES_SHOWN, type Choice } from "./find-table";
import {
  axesOf,
  FIELDS,
  fold,
  isUnsupported,
  meaningOf,
  OFTEN_MISSPELT,
  splitHeading,
  type Field,
  type Meaning,
} from "./headings";
import { dropTotal } from "./total";

export interface Column {
  index: number;
  heading: string;
  /** What messages call it. */
  label: string;
  word: string;
  unit: string;
  axes: Choice["axes"];
}

export type Columns = Partial<Record<Field, Column>>;

/** The rows below the header, and what their columns mean. */
export interface StopsTable {
  grid: Grid;
  rows: GridRow[];
  columns: Columns;
}

/** "" where the cell is empty or the column absent. */
export function cellOf(row: GridRow, column?: Column): string | number {
  return column ? valueAt(row, column.index, column.label) : "";
}

export function readTable(grid: Grid, choices: Choice[]): StopsTable {
  const { index, known } = findHeader(grid, choices);
  const isByNumber =
    choices.length > 0 && choices.every(({ column }) => /^\d+$/.test(column));
  // One known word may be a stop's own name, as "Depot" is.
  const hasHeader = known > (isByNumber ? 1 : 0);
  const [first] = grid.rows;
  if (!first) throw inputError(grid.file, "is empty");
  if (!isByNumber && (!hasHeader || (known === 1 && index > 0 && widthOf(first) > 1))) {
    throw inputError(
      first,
      "found no row of column names such as name, lat, lon and demand; add one, or name " +
        "the columns by heading or number, as in --columns id=1,lat=2,lon=3",
    );
  }
  const header = hasHeader ? grid.rows[index] : undefined;
  const rows = grid.rows.slice(header ? index + 1 : 0);
  const { cells: headings } = header ?? first;
  const length = Math.max(...[header ?? first, ...rows].map(widthOf));
  const all = Array.from({ length }, (_, at): Column => {
    const heading = header ? textOf(headings[at]) : "";
    const label = heading ? quote(heading) : `column ${at + 1}`;
    return { index: at, heading, label, axes: axesOf(heading), ...splitHeading(heading) };
  });
  if (grid.delimiter) checkWidths(grid, rows, headings.length);
  const filled = all.filter((column) =>
    rows.some(({ cells }) => !isBlank(cells[column.index])),
  );
  const columns = assign(all, filled, choices, header ?? first);

  const used = Object.values(columns);
  const ignored = all.filter(
    (column) => !used.includes(column) && (column.heading || filled.includes(column)),
  );
  const read = FIELDS.flatMap((field) =>
    columns[field] ? `${field} from ${columns[field].label}` : [],
  );
  grid.assumptions.push(`Columns: ${read.join(", ")}.`);
  if (ignored.length > 0) {
    const labels = ignored.map(({ label }) => label).join(", ");
    grid.assumptions.push(
      `Ignored columns: ${labels}. To read one, give --columns FIELD=HEADING.`,
    );
  }
  if (header && index > 0)
    grid.assumptions.push(`Ignored what is above the header on line ${header.number}.`);
  dropTotal(grid, rows, (columns.lat ?? columns.position ?? columns.x)?.index);
  if (rows.length === 0) throw inputError(grid.file, "has no stops below its header");
  return { grid, rows, columns };
}

/** An empty column is read only if it is chosen. */
function assign(
  all: Column[],
  filled: Column[],
  choices: Choice[],
  where: Where,
): Columns {
  const columns: Columns = {};
  const free = new Set(filled);
  for (const { field, column: name, axes } of choices) {
    const column = findColumn(all, name, where);
    free.delete(column);
    if (field === "ignore") continue;
    if (columns[field]) throw inputError(where, `--columns names ${field} twice`);
    column.axes = axes ?? column.axes;
    columns[field] = column;
  }
  const meanings = withoutSizes(
    [...free].map((column) => ({ column, ...meaningOf(column.heading) })),
    columns,
  );
  for (const field of FIELDS.filter((each) => !columns[each])) {
    const [best, rival] = meanings
      .filter((meaning) => meaning.field === field)
      .sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
    // Which of two names labels a stop does not change the plan.
    const isLabel = field === "id" || field === "name";
    // A "Due date" may stand beside the real closing time, so no rank settles these.
    const isTime = field === "earliest" || field === "latest";
    if (rival && !isLabel && (isTime || rival.rank === best.rank)) {
      throw inputError(
        where,
        `${best.column.label} and ${rival.column.label} could both be ${field}; ` +
          `choose one, as in --columns ${field}=${best.column.index + 1}`,
      );
    }
    if (best) columns[field] = best.column;
  }
  const lacking = OFTEN_MISSPELT.filter(
    (word) => !columns[meaningOf(word)?.field ?? "id"],
  );
  for (const { column, field } of meanings) {
    const hint = field ? "" : didYouMean(column.word, lacking);
    if (!hint && !isUnsupported(column.heading)) continue;
    const cause = column.word.endsWith("capacity")
      ? "; give --capacity instead."
      : hint || ".";
    throw inputError(
      where,
      `the column ${column.label} is not understood, and could change the plan${cause} ` +
        `To leave it out, give --columns ignore=${column.index + 1}`,
    );
  }
  return columns;
}

/** Breite and Länge are also a parcel's width and length. */
function withoutSizes(
  meanings: (Partial<Meaning> & { column: Column })[],
  chosen: Columns,
) {
  const areSizes =
    chosen.x ??
    chosen.position ??
    meanings.some(
      ({ column: { word }, field }) =>
        field === "x" || field === "position" || /^hoe?he$/.test(word),
    );
  return meanings.filter(
    ({ column: { word, unit } }) =>
      !/^(breite|lae?nge)$/.test(word) || !(areSizes || /^[cm]?m$/.test(unit)),
  );
}

function findColumn(all: Column[], name: string, where: Where): Column {
  const exact = all.filter(({ heading }) => heading === name);
  const alike = all.filter(
    ({ heading, word }) => fold(name) && [fold(heading), word].includes(fold(name)),
  );
  const [column = all[Number(name) - 1], twin] = exact.length > 0 ? exact : alike;
  if (twin)
    throw inputError(
      where,
      `--columns: two columns are named ${quote(name)}; give a number`,
    );
  if (column) return column;
  const headings = all.map(({ heading }) => heading);
  const hint =
    didYouMean(name, headings) ||
    `; the columns are ${listFirst(headings, NAMES_SHOWN, ", ", quote)}`;
  throw inputError(where, `--columns: there is no column ${quote(name)}${hint}`);
}
