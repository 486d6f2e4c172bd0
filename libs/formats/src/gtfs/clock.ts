import type { Row } from "./table";

const CLOCK = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/;

/** In seconds from the start of the service day. */
export function readClock(row: Row, column: string): number {
  const [hours, minutes, seconds = 0] = row.match(
    column,
    CLOCK,
    "a time such as 08:30:00",
  );
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}
