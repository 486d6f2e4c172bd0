import { quote } from "@colgen/model";
import { inputError } from "../text/input-error";
import { parseDay, weekdayOf, WEEKDAYS, type Day } from "./days";
import { forEachRow, indexRows, type Row, type Table } from "./table";

export interface Service {
  weekly?: { first: Day; last: Day; weekdays: boolean[] };
  /** Whether it runs, on days that the week does not decide. */
  exceptions: Map<Day, boolean>;
}

/** By service_id. */
export function readServices(calendar: Table, dates: Table): Map<string, Service> {
  const services = new Map<string, Service>();
  const weeks = indexRows(calendar, "service_id", [
    ...WEEKDAYS,
    "start_date",
    "end_date",
  ]);
  for (const [id, row] of weeks) {
    const weekly = {
      first: readDay(row, "start_date"),
      last: readDay(row, "end_date"),
      weekdays: WEEKDAYS.map((name) => row.match(name, /^([01])$/, "0 or 1")[0] === "1"),
    };
    if (weekly.last < weekly.first)
      throw inputError(row, "end_date is before start_date");
    services.set(id, { weekly, exceptions: new Map() });
  }
  forEachRow(dates, ["service_id", "date", "exception_type"], (row) => {
    const id = row.need("service_id");
    const day = readDay(row, "date");
    const isAdded = row.match("exception_type", /^([12])$/, "1 or 2")[0] === "1";
    const service = services.get(id) ?? { exceptions: new Map<Day, boolean>() };
    if (service.exceptions.get(day) === !isAdded) {
      const cause = `service ${quote(id)} is both added and removed`;
      throw inputError(row, `${cause} on ${row.get("date")}`);
    }
    service.exceptions.set(day, isAdded);
    services.set(id, service);
  });
  return services;
}

export function runsOn({ weekly, exceptions }: Service, day: Day): boolean {
  const isInRange = weekly !== undefined && day >= weekly.first && day <= weekly.last;
  return exceptions.get(day) ?? (isInRange && weekly.weekdays[weekdayOf(day)]);
}

function readDay(row: Row, column: string): Day {
  const day = parseDay(row.need(column));
  if (day === undefined) throw row.expected(column, "a date such as 20140528");
  return day;
}
