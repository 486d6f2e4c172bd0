import { formatClock, greatCircle, quote } from "@colgen/model";
import { inputError } from "../text/input-error";
import { readClock } from "./clock";
import type { Station } from "./stations";
import { follow, type Row } from "./table";

export interface Call {
  station: Station;
  /** In seconds: the departure from a trip's first stop, and the arrival at any other. */
  time: number;
}

interface Halt {
  row: Row;
  station: Station;
  times?: { arrival: number; departure: number };
}

export const CALL_COLUMNS = [
  "stop_sequence",
  "stop_id",
  "arrival_time",
  "departure_time",
];

/** On-demand service has these in place of a stop or of its times. */
const ON_DEMAND = ["location_id", "location_group_id", "start_pickup_drop_off_window"];

/** From a trip's rows of stop_times.txt. It has none if it is flexible. */
export function readCalls(rows: Row[], stations: Map<string, Station>): Call[] {
  const ordered = inSequence(rows);
  const isOnDemand = (row: Row) => ON_DEMAND.some((column) => row.get(column));
  if (isOnDemand(ordered[0]) || isOnDemand(ordered[ordered.length - 1])) return [];
  const halts = ordered
    .filter((row) => !isOnDemand(row))
    .map((row): Halt => {
      const station = follow(row, "stop_id", stations, "stops.txt");
      return { row, station, times: readTimes(row) };
    });
  if (halts.every(({ times }) => !times)) return [];

  const calls = [{ station: halts[0].station, time: timesAtEnd(halts[0]).departure }];
  timesAtEnd(halts[halts.length - 1]);
  let left = { at: 0, time: calls[0].time };
  for (const [at, { row, station, times }] of halts.entries()) {
    if (at === 0 || !times) continue;
    if (times.arrival < left.time) throw goesBack(row, times.arrival, left.time);
    for (const call of interpolate(
      halts.slice(left.at, at + 1),
      left.time,
      times.arrival,
    )) {
      calls.push(call);
    }
    calls.push({ station, time: times.arrival });
    left = { at, time: times.departure };
  }
  return calls;
}

function inSequence(rows: Row[]): Row[] {
  const numbered = rows
    .map((row) => ({ row, sequence: row.whole("stop_sequence") }))
    .sort((a, b) => a.sequence - b.sequence);
  return numbered.map(({ row, sequence }, at) => {
    if (numbered[at - 1]?.sequence !== sequence) return row;
    const cause = `trip ${quote(row.get("trip_id"))} has stop_sequence ${sequence}`;
    throw inputError(row, `${cause} already on line ${numbered[at - 1].row.number}`);
  });
}

/** Either time stands for both. */
function readTimes(row: Row): Halt["times"] {
  const given = ["arrival_time", "departure_time"].filter((column) => row.get(column));
  if (given.length === 0) return undefined;
  const [arrival, departure = arrival] = given.map((column) => readClock(row, column));
  if (departure < arrival) throw goesBack(row, departure, arrival);
  return { arrival, departure };
}

function timesAtEnd({ row, times }: Halt) {
  if (times) return times;
  const trip = quote(row.get("trip_id"));
  throw inputError(row, `trip ${trip} needs a time at its first and its last stop`);
}

function goesBack(row: Row, time: number, before: number) {
  const trip = `trip ${quote(row.get("trip_id"))}`;
  const cause = `goes back in time, from ${formatClock(before / 60)} to ${formatClock(time / 60)}`;
  const hint =
    before - time > 12 * 3600 ? "; write 00:10 after midnight as 24:10:00" : "";
  return inputError(row, `${trip} ${cause}${hint}`);
}

/** The calls between two timed halts: by distance, or evenly where none is known. */
function interpolate(halts: Halt[], from: number, to: number): Call[] {
  if (halts.length === 2) return [];
  const points = halts.flatMap(({ station }) => station.point ?? []);
  const distance = greatCircle(points);
  let total = 0;
  const along = points.map((_, at) => (total += at && distance(at - 1, at)));
  const isMeasured = points.length === halts.length && total > 0;
  return halts.slice(1, -1).map(({ station }, at) => {
    const share = isMeasured ? along[at + 1] / total : (at + 1) / (halts.length - 1);
    return { station, time: from + share * (to - from) };
  });
}
