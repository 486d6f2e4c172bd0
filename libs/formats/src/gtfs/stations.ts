import { quote } from "@colgen/model";
import { inputError } from "../text/input-error";
import { parseNumber } from "../text/numbers";
import { indexRows, type Row, type Table } from "./table";

export interface Point {
  lat: number;
  lon: number;
}

/** A parent station with all its platforms, or a stop that has no parent. */
export interface Station {
  id: string;
  name: string;
  /** Only a station that becomes a place must have one. */
  point?: Point;
  row: Row;
}

/** A boarding area's parent is a platform, whose parent is a station. */
const MOST_ANCESTORS = 2;

/** By the stop_id of the station and of everything in it. */
export function readStations(table: Table): Map<string, Station> {
  const rows = indexRows(table, "stop_id", ["stop_lat", "stop_lon"]);
  const stations = new Map<string, Station>();
  for (const [id, row] of rows) {
    const root = rootOf(row, rows);
    const rootId = root.get("stop_id");
    const station = stations.get(rootId) ?? {
      id: rootId,
      name: root.get("stop_name"),
      point: readPoint(root),
      row: root,
    };
    station.name ||= row.get("stop_name");
    station.point ??= readPoint(row);
    stations.set(rootId, station).set(id, station);
  }
  return stations;
}

/** For an id that the user gave, at `where`. */
export function findStation(stations: Map<string, Station>, id: string, where: string) {
  const station = stations.get(id);
  if (station) return station;
  const named = [...stations.values()].find(
    ({ name }) => name !== "" && name.toLowerCase() === id.toLowerCase(),
  );
  const hint = named ? `; the stop of that name has the id ${quote(named.id)}` : "";
  throw inputError(where, `no stop_id in stops.txt is ${quote(id)}${hint}`);
}

export function pointOf({ point, row }: Station): Point {
  if (point) return point;
  throw inputError(row, "the plan needs this stop, but it has no stop_lat and stop_lon");
}

export function isOnGlobe({ lat, lon }: Point): boolean {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
}

/** A parent that the file lacks is ignored: the stop alone says all that is needed. */
function rootOf(stop: Row, rows: Map<string, Row>): Row {
  let root = stop;
  for (let step = 0; step <= MOST_ANCESTORS; step++) {
    const parent = rows.get(root.get("parent_station"));
    if (!parent || parent === root) return root;
    root = parent;
  }
  throw inputError(stop, "parent_station leads in a circle, or through too many stops");
}

function readPoint(row: Row): Point | undefined {
  const texts = [row.get("stop_lat"), row.get("stop_lon")];
  if (texts.includes("")) return undefined;
  const [lat, lon] = texts.map((text) => parseNumber(text.replace(",", "."), row));
  if (!isOnGlobe({ lat, lon })) {
    throw inputError(row, `${lat}, ${lon} is not a latitude and a longitude`);
  }
  // Exporters write 0, 0 for a position that they do not know.
  return lat === 0 && lon === 0 ? undefined : { lat, lon };
}
