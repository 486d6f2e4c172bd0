import { parseClock, quote } from "@colgen/model";
import type { GridRow } from "../sheet/grid";
import type { NumberReader } from "../sheet/numbers";
import { inputError } from "../text/input-error";
import { fold, timeUnit } from "./headings";
import { cellOf, type Column } from "./table";
import { scale } from "./windows";

/** `undefined` for an empty cell. */
export type AmountReader = (row: GridRow) => number | undefined;

/** As in "12 kg" and "€ 5". */
const WITH_UNIT =
  /^(\p{Sc}?) ?([-+−]?[\d.,][\d.,\s'’]{0,30}?)\s?([\p{L}\p{Sc}][\p{L}³]{0,10}\.?)?$/u;

function splitUnit(cell: string | number): [value: string | number, unit: string] {
  const match = typeof cell === "string" && WITH_UNIT.exec(cell);
  return match ? [match[2], match[1] + (match[3] ?? "").toLowerCase()] : [cell, ""];
}

/** The number in a cell, without any unit. */
export function withoutUnit(cell: string | number): string | number {
  return splitUnit(cell)[0];
}

/** Demands and penalties are never converted, so all of a column's units must be one. */
export function amountReader(
  column: Column | undefined,
  readNumber: NumberReader,
): AmountReader {
  let first: { unit: string; line: number } | undefined;
  return (row) => {
    const cell = cellOf(row, column);
    if (!column || cell === "") return undefined;
    const [value, unit] = splitUnit(cell);
    const amount = nonNegative(readNumber(value, row, column.label), row, column);
    if (amount === 0) return amount;
    // A unit that only repeats the heading's is as good as none.
    const own = fold(unit) && [column.unit, column.word].includes(fold(unit)) ? "" : unit;
    first ??= { unit: own, line: row.number };
    if (own === first.unit) return amount;
    const cause = `${quote(`${cell}`)} is not in the unit of line ${first.line}; use one throughout`;
    throw inputError(row, `${column.label}: ${cause}`);
  };
}

/** In minutes, unless the cell or its heading names another unit. */
export function serviceReader(
  column: Column | undefined,
  readNumber: NumberReader,
  notes: string[],
): AmountReader {
  let isTold = false;
  return (row) => {
    const cell = cellOf(row, column);
    if (!column || cell === "") return undefined;
    const [value, own] = splitUnit(cell);
    const named = own || column.unit;
    const unit = named === "m" ? "minutes" : named ? timeUnit(fold(named)) : "minutes";
    const refuse = (cause: string) =>
      inputError(row, `${column.label}: ${quote(`${cell}`)} ${cause}`);
    let minutes = own ? undefined : parseClock(`${cell}`);
    if (minutes !== undefined) {
      // Under such a heading, 5:30 is five and a half minutes.
      const isShort = unit === "minutes" && named !== "" && minutes >= 60;
      if ((isShort || named === "mmss") && /^\d+:\d\d$/.test(`${cell}`)) {
        if (isShort) throw refuse("could be hours or minutes; write a number of minutes");
        minutes /= 60;
      }
    } else {
      const amount = nonNegative(readNumber(value, row, column.label), row, column);
      if (!unit || unit === "clock") {
        if (amount === 0) return 0;
        throw refuse("is in no known unit; write minutes, or a unit such as min, s or h");
      }
      minutes = scale(amount, unit);
    }
    if (!isTold && minutes > 0) {
      notes.push(
        `Service of ${quote(`${cell}`)} on line ${row.number} takes ${Number(minutes.toFixed(2))} min. A heading such as "service (s)" names another unit.`,
      );
      isTold = true;
    }
    return minutes;
  };
}

function nonNegative(value: number, row: GridRow, { label }: Column): number {
  if (value >= 0) return value;
  throw inputError(row, `${label}: must not be negative, got ${value}`);
}
