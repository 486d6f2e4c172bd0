import { formatClock, LIMITS } from "@colgen/model";
import { CALL_COLUMNS, readCalls, type Call } from "./calls";
import { claimId } from "./claim-id";
import { departures, FREQUENCY_COLUMNS } from "./frequencies";
import type { Route } from "./routes";
import type { Station } from "./stations";
import { forEachRow, type Row, type Table } from "./table";
import { tooManyToPlan } from "./too-many-to-plan";
import { count } from "./wording";

/** One journey of a bus: a trip, or one departure of a trip in frequencies.txt. */
export interface Run {
  /** It differs from `tripId` just for the runs from frequencies.txt. */
  id: string;
  tripId: string;
  route: Route;
  /** Two or more. */
  calls: Call[];
}

interface Sources {
  stopTimes: Table;
  frequencies: Table;
  stations: Map<string, Station>;
  /** Every trip_id of the feed. */
  tripIds: Set<string>;
}

/** The runs of the `chosen` trips, and for each trip that has none, why not. */
export function readRuns(name: string, chosen: Map<string, Route>, sources: Sources) {
  const requireRoom = (trips: number) => {
    if (trips > LIMITS.trips) throw tooManyToPlan(name, "bus trips", LIMITS.trips);
  };
  // Before stop_times.txt, which is most of a feed.
  requireRoom(chosen.size);
  const group = (table: Table, columns: string[]) =>
    groupByTrip(table, columns, chosen, sources.tripIds);
  const periods = group(sources.frequencies, FREQUENCY_COLUMNS);
  const halts = group(sources.stopTimes, CALL_COLUMNS);

  const runs: Run[] = [];
  const leftOut: string[] = [];
  const taken = new Set(sources.tripIds);
  for (const [tripId, route] of chosen) {
    const rows = halts.byTrip.get(tripId) ?? [];
    const calls = rows.length < 2 ? [] : readCalls(rows, sources.stations);
    const repeats = periods.byTrip.get(tripId);
    if (rows.length < 2) leftOut.push("with fewer than two stops");
    else if (calls.length === 0) leftOut.push("flexible, with no fixed times");
    else if (!repeats) requireRoom(runs.push({ id: tripId, tripId, route, calls }));
    else {
      for (const start of departures(repeats)) {
        const id = claimId(`${tripId}@${formatClock(start / 60)}`, taken);
        const shift = start - calls[0].time;
        const shifted = calls.map(({ station, time }) => ({
          station,
          time: time + shift,
        }));
        requireRoom(runs.push({ id, tripId, route, calls: shifted }));
      }
    }
  }
  return { runs, leftOut, assumptions: [...halts.ignored, ...periods.ignored] };
}

export function terminiOf({ calls }: Run): Station[] {
  return [calls[0].station, calls[calls.length - 1].station];
}

function groupByTrip(
  table: Table,
  columns: string[],
  chosen: Map<string, Route>,
  tripIds: Set<string>,
) {
  const byTrip = new Map<string, Row[]>();
  let strays = 0;
  let firstStray = 0;
  forEachRow(table, ["trip_id", ...columns], (row) => {
    const id = row.need("trip_id");
    if (chosen.has(id)) {
      if (!byTrip.get(id)?.push(row)) byTrip.set(id, [row]);
    } else if (!tripIds.has(id) && strays++ === 0) firstStray = row.number;
  });
  const note =
    `Ignored: ${count(strays, "row")} with a trip_id that is not in trips.txt, ` +
    `first at ${table.file}:${firstStray}.`;
  return { byTrip, ignored: strays > 0 ? [note] : [] };
}
