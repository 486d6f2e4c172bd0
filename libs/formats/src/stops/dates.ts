import { quote } from "@colgen/model";
import { parseDay } from "../gtfs/days";
import type { Grid, GridRow } from "../sheet/grid";
import { inputError } from "../text/input-error";
import type { Column } from "./table";

/** One end of one stop's window, as it is written. */
export interface Moment {
  row: GridRow;
  column: Column;
  end: "open" | "close";
  value: string | number;
}

const DATED =
  /^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4})(?:T|,? )\s*(\d.{0,20}?) ?(Z|[+-]\d\d:?\d\d)?$/;

/** 8.30.00 is a time, so a date with a short year needs a month, and a year past 00. */
const DATE_ALONE =
  /^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?[-/]\d\d?[-/]\d\d|\d\d?\.(?:0?[1-9]|1[0-2])\.(?!00)\d\d)$/;

const MIDNIGHT = /^(0?0:00(:00(\.0+)?)?|12(:00){0,2} ?am)$/i;

const WHOLE_DAY = { open: "00:00", close: "24:00" };

export const DAY_MINUTES = 1440;

/**
 * Takes dates off their times. `offset` is the minutes from the first day to a moment's own.
 * Exports write a date alone as 00:00, so a deadline at that time needs `isMidnightMeant`.
 */
export function splitDates(
  grid: Grid,
  moments: Moment[],
  isMidnightMeant: boolean,
): (Moment & { offset: number })[] {
  const parts = moments.map(
    ({ value }) => DATED.exec(`${value}`) ?? DATE_ALONE.exec(`${value}`),
  );
  const first = parts.find(Boolean);
  if (!first) return moments.map((moment) => ({ ...moment, offset: 0 }));
  if (parts.every((part) => !part?.[2] || MIDNIGHT.test(part[2]))) {
    const { row, column } = moments[parts.indexOf(first)];
    throw inputError(
      row,
      `${column.label}: ${quote(first[1])} is a date with no time of day; to leave the ` +
        `column out, give --columns ignore=${column.index + 1}`,
    );
  }
  const isOneDay = parts.every((part) => !part || part[1] === first[1]);

  const days = moments.map(({ row, column, end, value }, at) => {
    const refuse = (cause: string) =>
      inputError(row, `${column.label}: ${quote(`${value}`)} ${cause}`);
    const part = parts[at];
    if (part && part[3] !== first[3])
      throw refuse(`is not in the time zone of ${quote(first[0])}`);
    if (end === "close" && MIDNIGHT.test(part?.[2] ?? "") && !isMidnightMeant) {
      throw refuse(
        "could be the start or the end of that day; write 23:59 for its end, or give --times clock for its start",
      );
    }
    // On a single day, it does not matter whether 01/02 is in January.
    const day = isOneDay ? 0 : parseDay(part?.[1] ?? "");
    if (day !== undefined) return day;
    throw refuse(
      "needs a date written as 2024-05-31, since the stops are on several days",
    );
  });
  const firstDay = Math.min(...days);
  const start = parts[days.indexOf(firstDay)] ?? first;
  const span = isOneDay
    ? ""
    : ` The windows lie on ${new Set(days).size} days, and a route may run through them all.`;
  grid.assumptions.push(`Times count from the start of ${start[1]}.${span}`);
  const isDateAlone = (at: number) => parts[at] !== null && !parts[at][2];
  if (moments.some(({ end }, at) => end === "close" && isDateAlone(at)))
    grid.assumptions.push("A deadline with no time of day is the end of its day.");
  return moments.map((moment, at) => ({
    ...moment,
    value: isDateAlone(at) ? WHOLE_DAY[moment.end] : (parts[at]?.[2] ?? moment.value),
    offset: DAY_MINUTES * (days[at] - firstDay),
  }));
}
