import { formatClock, parseBareClock, parseClock, quote } from "@colgen/model";
import type { GridRow } from "../sheet/grid";
import { isNumeric, type NumberReader } from "../sheet/numbers";
import { inputError } from "../text/input-error";
import { splitDates, type Moment } from "./dates";
import { timeUnit } from "./headings";
import type { TimeStyle } from "./options";
import { confirmHours, inferStyle } from "./time-style";
import { cellOf, type Column, type StopsTable } from "./table";

export interface Hours {
  open?: number;
  close?: number;
}

const MINUTES = { minutes: 1, hours: 60, seconds: 1 / 60, days: 1440 } as const;

const NO_LIMIT = /^(|[-–—]|any|anytime|any time|all day|none)$/i;
/** A hyphen inside a date has a digit on each side and no space, and so is tried last. */
const RANGES = [/ (?:[-–—]|to|until|bis|à|a|tot) /i, /[–—~]|\.\./, /-/];
const ONE_SIDED = /^(?:(before|by|until)|after|from) (.+)$/i;
/** Two date-times and a word between them. */
const LONGEST_WINDOW = 100;

/** Each row's hours in minutes. `isRealTime` says that the file's times cannot be abstract units. */
export function readWindows(
  table: StopsTable,
  readNumber: NumberReader,
  { times, isRealTime }: { times?: TimeStyle; isRealTime: boolean },
): { hours: Map<GridRow, Hours>; hasClocks: boolean } {
  const { grid, rows, columns } = table;
  if (columns.window && (columns.earliest || columns.latest)) {
    const cause = `${columns.window.label} and ${(columns.earliest ?? columns.latest)?.label} both give times`;
    throw inputError(grid.file, `${cause}; leave one out with --columns ignore=HEADING`);
  }
  const moments = splitDates(
    grid,
    rows.flatMap((row) => momentsOf(row, table)),
    times === "clock",
  );
  const bare = moments.filter(
    ({ value }) => isNumeric(value) && !/^[0.,]+$/.test(`${value}`),
  );
  const hasClocks = moments.some(({ value }) => !isNumeric(value));
  const under = (unit?: TimeStyle) =>
    times ? [] : bare.filter(({ column }) => timeUnit(column.unit) === unit);
  const unsaid = inferStyle(under(), { hasClocks, isRealTime }, grid.assumptions);
  const hourly = confirmHours(under("hours"), grid.assumptions);
  const styleOf = ({ column }: Moment) => {
    const unit = timeUnit(column.unit);
    return times ?? (unit === "hours" ? hourly : (unit ?? unsaid));
  };

  const hours = new Map<GridRow, Hours>();
  for (const moment of moments) {
    const { row, end, offset } = moment;
    const minutes = offset + toMinutes(moment, styleOf(moment), readNumber);
    hours.set(row, { ...hours.get(row), [end]: minutes });
  }
  for (const [row, { open = 0, close = Infinity }] of hours) {
    if (open <= close) continue;
    throw inputError(
      row,
      `the window opens at ${formatClock(open)} (${open}), after it closes at ` +
        `${formatClock(close)} (${close}); times after midnight count on, as in 25:30`,
    );
  }
  return {
    hours,
    hasClocks: hasClocks || bare.some((each) => styleOf(each) !== "minutes"),
  };
}

function momentsOf(
  row: GridRow,
  { columns: { earliest, latest, window } }: StopsTable,
): Moment[] {
  const values = window
    ? splitWindow(row, window)
    : [cellOf(row, earliest), cellOf(row, latest)];
  return (["open", "close"] as const).flatMap((end, side) => {
    const [column, value] = [window ?? [earliest, latest][side], values[side]];
    return column && !NO_LIMIT.test(`${value}`) ? [{ row, column, end, value }] : [];
  });
}

function splitWindow(row: GridRow, column: Column): string[] {
  const text = `${cellOf(row, column)}`.replace(/\s+/g, " ");
  if (NO_LIMIT.test(text)) return ["", ""];
  const ends = RANGES.map((mark) => text.split(mark)).find(({ length }) => length === 2);
  const oneSided = ONE_SIDED.exec(text);
  if (!ends && oneSided) return oneSided[1] ? ["", oneSided[2]] : [oneSided[2], ""];
  if (!ends || text.length > LONGEST_WINDOW) {
    const expected = "expected one window such as 08:00-12:00";
    throw inputError(row, `${column.label}: ${expected}, got ${quote(text)}`);
  }
  const [open, close] = ends.map((end) => end.trim().replace(/^from /i, ""));
  // In "1-3 pm" and "1:00-3:00 pm", the last word serves both ends if it can.
  const word = /([ap]\.? ?m\.?|h|uhr|uur)$/i.exec(close)?.[0];
  if (!word || !/\d$/.test(open)) return [open, close];
  const shared = `${open} ${word}`;
  if ((parseClock(shared) ?? Infinity) <= (parseClock(close) ?? 0))
    return [shared, close];
  return [/^p/i.test(word) && parseClock(`${open} am`) ? `${open} am` : open, close];
}

function toMinutes(
  { row, column, value }: Moment,
  style: TimeStyle,
  readNumber: NumberReader,
): number {
  const text = `${value}`;
  let minutes: number | undefined;
  if (!isNumeric(value)) minutes = parseClock(text);
  else if (style === "clock") minutes = parseBareClock(text);
  else minutes = scale(readNumber(value, row, column.label), style);
  if (minutes !== undefined && minutes >= 0) return minutes;
  const cause =
    minutes === undefined ? "expected a time such as 08:30" : "must not be negative";
  throw inputError(row, `${column.label}: ${cause}, got ${quote(text)}`);
}

/** Hours and days are written to a few places, and so are taken to the nearest second. */
export function scale(value: number, unit: keyof typeof MINUTES): number {
  return unit === "minutes"
    ? value
    : unit === "seconds"
      ? value / 60
      : Math.round(60 * value * MINUTES[unit]) / 60;
}
