import { parseClock, quote } from "@colgen/model";
import type { GridRow } from "../sheet/grid";
import { isNumeric, type NumberReader } from "../sheet/numbers";
import { inputError } from "../text/input-error";
import { fold, timeUnit } from "./headings";
import { cellOf, type Column, type StopsTable } from "./table";
import { scale } from "./windows";

/** `undefined` for an empty cell. */
export type AmountReader = (row: GridRow) => number | undefined;

/** As in "12 kg" and "€ 5". */
const WITH_UNIT =
  /^(\p{Sc}?) ?([-+−]?[\d.,][\d.,\s'’]{0,30}?)\s?([\p{L}\p{Sc}][\p{L}³]{0,10}\.?)?$/u;

const MINUTES_AND_SECONDS = /^(mm?ss|min(utes?)?se[ck]\w*)$/;

/** In minutes. Few stops take so long, so 3:00 is as likely to be three minutes. */
const LONG_SERVICE = 180;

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
  { grid, rows, columns: { service: column } }: StopsTable,
  readNumber: NumberReader,
): AmountReader {
  const hasNumbers = rows.some((row) => {
    const cell = cellOf(row, column);
    return isNumeric(cell) && /[1-9]/.test(`${cell}`);
  });
  let isTold = false;
  return (row) => {
    const cell = cellOf(row, column);
    if (!column || cell === "") return undefined;
    const [value, own] = splitUnit(cell);
    const named = own || column.unit;
    const unit = named ? serviceUnit(named) : "minutes";
    const refuse = (cause: string) =>
      inputError(row, `${column.label}: ${quote(`${cell}`)} ${cause}`);
    let minutes = own ? undefined : parseClock(`${cell}`);
    if (minutes !== undefined) {
      minutes = settleClock(`${cell}`, minutes, named, hasNumbers);
      if (minutes === undefined) {
        throw refuse(
          "could be hours and minutes, or minutes and seconds; write a number of minutes, " +
            'or head the column "service (h:mm)" or "service (mm:ss)"',
        );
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
      grid.assumptions.push(
        `Service of ${quote(`${cell}`)} on line ${row.number} takes ${Number(minutes.toFixed(2))} min. A heading such as "service (s)" names another unit.`,
      );
      isTold = true;
    }
    return minutes;
  };
}

function serviceUnit(named: string) {
  return named === "m" ? "minutes" : timeUnit(fold(named));
}

/** `minutes` takes 5:30 for hours. `undefined` if it is as likely to be minutes and seconds. */
function settleClock(
  text: string,
  minutes: number,
  named: string,
  hasNumbers: boolean,
): number | undefined {
  const unit = serviceUnit(named);
  // A spreadsheet turns a typed 5:30 into 05:30:00.
  const match = /^\d+:\d\d(:00)?$/.exec(text);
  if (!match || unit === "hours" || unit === "clock") return minutes;
  const isShort = MINUTES_AND_SECONDS.test(named);
  if (!match[1] && isShort) return minutes / 60;
  if (!match[1] && unit === "seconds") return undefined;
  const longest = isShort || unit || hasNumbers ? 60 : LONG_SERVICE;
  return minutes < longest ? minutes : undefined;
}

function nonNegative(value: number, row: GridRow, { label }: Column): number {
  if (value >= 0) return value;
  throw inputError(row, `${label}: must not be negative, got ${value}`);
}
