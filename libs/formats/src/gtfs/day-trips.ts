import { runsOn, type Service } from "./calendar";
import type { Day } from "./days";
import { BUS, type Route } from "./routes";
import { chooseDay } from "./service-day";
import { follow, type Row } from "./table";

export interface DayTrips {
  day: Day;
  /** The routes of the trips to plan, by trip_id. */
  chosen: Map<string, Route>;
  /** For each trip that is not planned but may run that day, why not. */
  leftOut: string[];
}

interface Choice {
  routes: Map<string, Route>;
  wanted: Set<Route>;
  services: Map<string, Service>;
  date?: string;
}

/** Picks from the rows of trips.txt. `name` is for messages. */
export function chooseTrips(
  name: string,
  rows: Map<string, Row>,
  choice: Choice,
): DayTrips {
  const { routes, wanted, services, date } = choice;
  const trips = [...rows].map(([id, row]) => ({
    id,
    row,
    route: follow(row, "route_id", routes, "routes.txt"),
    service: services.get(row.need("service_id")),
  }));
  const inUse = trips.flatMap(({ route, service }) =>
    service && wanted.has(route) ? service : [],
  );
  const undated = trips.filter(({ route, service }) => !service && wanted.has(route));
  if (inUse.length === 0 && undated.length > 0) {
    follow(undated[0].row, "service_id", services, "calendar.txt or calendar_dates.txt");
  }
  const day = chooseDay(name, [...new Set(inUse)], date);

  const chosen = new Map<string, Route>();
  const leftOut: string[] = [];
  for (const { id, route, service } of trips) {
    if (!service || !runsOn(service, day)) continue;
    if (wanted.has(route)) chosen.set(id, route);
    else leftOut.push(route.mode === BUS ? "outside --routes" : `by ${route.mode}`);
  }
  const first = `first at trips.txt:${undated.at(0)?.row.number}`;
  const reasons = undated.map(() => `with a service_id that no calendar has, ${first}`);
  return { day, chosen, leftOut: [...leftOut, ...reasons] };
}
