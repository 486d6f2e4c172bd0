import { parseClock } from "@colgen/model";
import type { Row } from "./table";

/** The reference's own spelling, which is tried first because a feed has millions. */
const CLOCK = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/;

/** In seconds from the start of the service day. */
export function readClock(row: Row, column: string): number {
  const text = row.need(column);
  const match = CLOCK.exec(text);
  if (match)
    return 3600 * Number(match[1]) + 60 * Number(match[2]) + Number(match[3] ?? 0);
  const minutes = parseClock(text);
  if (minutes === undefined) throw row.expected(column, "a time such as 08:30:00");
  return Math.round(60 * minutes);
}
