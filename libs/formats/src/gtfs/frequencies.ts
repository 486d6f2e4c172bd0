import { quote } from "@colgen/model";
import { inputError } from "../text/input-error";
import { readClock } from "./clock";
import type { Row } from "./table";

export const FREQUENCY_COLUMNS = ["start_time", "end_time", "headway_secs"];

/**
 * When a trip's runs start, in seconds, from its rows of frequencies.txt. None starts at
 * an end_time, which belongs to the next period. Lazy, so that a limit can cut it short.
 */
export function* departures(rows: Row[]): Generator<number> {
  const periods = rows
    .map((row) => ({
      row,
      start: readClock(row, "start_time"),
      end: readClock(row, "end_time"),
      headway: row.whole("headway_secs"),
    }))
    .sort((a, b) => a.start - b.start);
  for (const [at, { row, start, end, headway }] of periods.entries()) {
    if (headway === 0) throw row.expected("headway_secs", "more than 0");
    if (end <= start) throw row.expected("end_time", "a time after start_time");
    if (at > 0 && start < periods[at - 1].end) {
      const period = `this period of trip ${quote(row.get("trip_id"))}`;
      throw inputError(row, `${period} overlaps line ${periods[at - 1].row.number}`);
    }
    for (let time = start; time < end; time += headway) yield time;
  }
}
