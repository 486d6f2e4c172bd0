import { inputError } from "../text/input-error";
import { readServices } from "./calendar";
import { chooseTrips } from "./day-trips";
import { describeDay, type Day } from "./days";
import { requireFiles, type FeedFiles, type FileName } from "./feed-files";
import { chooseRoutes, readRoutes } from "./routes";
import { readRuns, type Run } from "./runs";
import { readStations, type Station } from "./stations";
import { indexRows, openTable, type Table } from "./table";
import { tally } from "./tally";
import { count, list } from "./wording";

/** The bus service of one day, as the feed gives it. */
export interface Timetable {
  /** What messages call the feed. */
  name: string;
  day: Day;
  runs: Run[];
  stations: Map<string, Station>;
  tripsTable: Table;
  assumptions: string[];
}

export function readTimetable(
  files: FeedFiles,
  date?: string,
  routeNames?: string[],
): Timetable {
  requireFiles(files);
  const { name } = files;
  const legacy: string[] = [];
  const open = (file: FileName) => {
    const table = openTable(files, file);
    if (table.isLegacy) legacy.push(file);
    return table;
  };

  const routesTable = open("routes.txt");
  const routes = readRoutes(routesTable);
  const tripsTable = open("trips.txt");
  const trips = indexRows(tripsTable, "trip_id", ["route_id", "service_id"]);
  if (trips.size === 0) throw inputError(tripsTable.file, "has no trips");
  const { day, chosen, leftOut } = chooseTrips(name, trips, {
    routes,
    wanted: chooseRoutes(routesTable.file, [...routes.values()], routeNames),
    services: readServices(open("calendar.txt"), open("calendar_dates.txt")),
    date,
  });
  const stations = readStations(open("stops.txt"));
  const { runs, ...read } = readRuns(name, chosen, {
    stopTimes: open("stop_times.txt"),
    frequencies: open("frequencies.txt"),
    stations,
    tripIds: new Set(trips.keys()),
  });
  if (runs.length === 0) {
    const cause = `no bus trip on ${describeDay(day)} can be planned from stop_times.txt`;
    throw inputError(name, `${cause}: ${describeReasons(read.leftOut)}`);
  }

  const reasons = describeReasons([...leftOut, ...read.leftOut]);
  const assumptions = [
    describeRuns(day, runs),
    reasons && `Trips left out: ${reasons}.`,
    ...read.assumptions,
    describeRepeats(runs),
    legacy.length > 0
      ? `Not UTF-8, so read as Windows-1252: ${legacy.join(", ")} (--encoding).`
      : "",
  ].filter(Boolean);
  return { name, day, runs, stations, tripsTable, assumptions };
}

function describeReasons(reasons: string[]): string {
  return [...tally(reasons)]
    .map(([reason, trips]) => `${trips.toLocaleString("en")} ${reason}`)
    .join("; ");
}

function describeRuns(day: Day, runs: Run[]): string {
  const routes = [...new Set(runs.map(({ route }) => route))];
  const agencies = [...new Set(routes.map(({ agency }) => agency))].filter(Boolean);
  const shared = agencies.length > 1 ? `, with one fleet for ${list(agencies)}` : "";
  return (
    `Day: ${describeDay(day)}, ${count(runs.length, "bus trip")} on ` +
    `${count(routes.length, "route")}${shared}. Change with --date and --routes.`
  );
}

function describeRepeats(runs: Run[]): string {
  const repeats = runs.filter(({ id, tripId }) => id !== tripId);
  if (repeats.length === 0) return "";
  const trips = new Set(repeats.map(({ tripId }) => tripId)).size;
  return (
    `Frequencies: ${count(trips, "trip")} became ${count(repeats.length, "run")} at ` +
    `exact headways, such as ${repeats[0].id}. A trip's runs share one row of ` +
    "trips.txt, so its block_id is left blank."
  );
}
