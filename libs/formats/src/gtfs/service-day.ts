import { ColgenError, quote } from "@colgen/model";
import { inputError } from "../text/input-error";
import { runsOn, type Service } from "./calendar";
import { describeDay, formatDay, parseDay, type Day } from "./days";

const SUGGESTED_DAYS = 3;

/** Before and after any date that has four digits for its year. */
const EARLIEST: Day = -1e6;
const LATEST: Day = 3e6;

/** The day asked for, if one of `services` runs on it. If not, the error names others. */
export function chooseDay(name: string, services: Service[], date?: string): Day {
  const day = date === undefined ? undefined : parseDay(date);
  if (day !== undefined && services.some((service) => runsOn(service, day))) return day;
  if (date !== undefined && day === undefined) {
    const cause = `expected a date such as 2014-05-28, got ${quote(date)}`;
    throw new ColgenError("invalid-input", `--date: ${cause}`);
  }

  const suggested = nearestDays(services, day ?? EARLIEST, SUGGESTED_DAYS);
  if (suggested.length === 0) throw inputError(name, "no bus trip runs on any date");
  const [first, last] = [EARLIEST, LATEST].map((end) =>
    formatDay(nearestDays(services, end, 1)[0]),
  );
  const cause =
    day === undefined
      ? "choose a service day with --date"
      : `no bus trip runs on ${describeDay(day)}`;
  const examples = suggested.sort((a, b) => a - b).map(describeDay);
  throw inputError(
    name,
    `${cause}; buses run between ${first} and ${last}, such as on ${examples.join(", ")}`,
  );
}

/** A calendar may run to the year 9999, so only the days around `anchor` are tried. */
function nearestDays(services: Service[], anchor: Day, wanted: number): Day[] {
  const days = new Set<Day>();
  for (const service of services) {
    const { weekly, exceptions } = service;
    for (const [day, isAdded] of exceptions) if (isAdded) days.add(day);
    if (!weekly) continue;
    const centre = Math.min(Math.max(anchor, weekly.first), weekly.last);
    // Each exception takes away at most one week's day.
    const reach = 7 * (wanted + exceptions.size);
    for (let day = centre - reach; day <= centre + reach; day++) {
      if (runsOn(service, day)) days.add(day);
    }
  }
  return [...days]
    .sort((a, b) => Math.abs(a - anchor) - Math.abs(b - anchor))
    .slice(0, wanted);
}
