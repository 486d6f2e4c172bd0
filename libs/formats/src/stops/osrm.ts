import { LARGEST_NUMBER, quote, type Matrix } from "@colgen/model";
import { parseJson } from "../json/parse-json";
import type { TextFile } from "../text/decode";
import { inputError } from "../text/input-error";
import type { Roles } from "./depots";
import { kmBetween } from "./positions";
import type { Stop } from "./stop";

export interface Travel {
  distances?: Matrix;
  durations?: Matrix;
}

/** In km. Beyond the way to the road that OSRM reports, it allows for rounded coordinates. */
const LEEWAY = 0.2;
/** In km: the way to the road, where a reply does not give it. */
const FURTHEST_ROAD = 5;

/** A reply of OSRM's table service, in km and minutes, in the order of depots and then customers. */
export function readOsrm(file: TextFile, { listed, depots, customers }: Roles): Travel {
  const { name } = file;
  const reply = parseJson(file) as Record<string, unknown>;
  if (typeof reply.code === "string" && reply.code !== "Ok") {
    const message = typeof reply.message === "string" ? `: ${quote(reply.message)}` : "";
    throw inputError(name, `OSRM answered ${quote(reply.code)}${message}`);
  }
  if (!reply.distances && !reply.durations) {
    throw inputError(
      name,
      'expected an OSRM table reply, with "durations" or "distances"',
    );
  }
  const places = new Map(listed.map((stop, at) => [stop, at]));
  const order = [...depots, ...customers].map((stop) => places.get(stop) ?? 0);
  const needList = (value: unknown, path: string): unknown[] => {
    if (Array.isArray(value) && value.length === listed.length) return value;
    const got = Array.isArray(value) ? `has ${value.length} entries` : "is not a list";
    throw inputError(
      name,
      `${path} ${got}, but there are ${listed.length} places, depot included`,
    );
  };
  const read = (field: keyof Travel, divisor: number) => {
    if (!reply[field]) return undefined;
    const rows = needList(reply[field], field);
    return order.map((from) => {
      const row = needList(rows[from], `${field}[${from}]`);
      return order.map((to) => {
        const value = row[to];
        if (value === null) return value;
        if (typeof value === "number" && value >= 0 && value <= LARGEST_NUMBER)
          return value / divisor;
        const got = quote(typeof value === "number" ? `${value}` : JSON.stringify(value));
        throw inputError(
          name,
          `${field}[${from}][${to}]: expected a number from 0, or null, got ${got}`,
        );
      });
    });
  };
  const travel = { distances: read("distances", 1000), durations: read("durations", 60) };
  for (const field of ["sources", "destinations"].filter((each) => reply[each])) {
    needList(reply[field], field).forEach((waypoint, at) =>
      checkWaypoint(`${name}: ${field}[${at}]`, waypoint, listed[at]),
    );
  }
  return travel;
}

/** A reply has no ids, so only its positions can show that it is for these stops, in this order. */
function checkWaypoint(where: string, waypoint: unknown, { place }: Stop): void {
  const { location, distance } = (waypoint ?? {}) as Record<string, unknown>;
  if (place.lat === undefined || !Array.isArray(location)) return;
  const [lon, lat] = location as unknown[];
  if (typeof lon !== "number" || typeof lat !== "number") return;
  const away = kmBetween(place, { lat, lon });
  if (away <= LEEWAY + (typeof distance === "number" ? distance / 1000 : FURTHEST_ROAD))
    return;
  throw inputError(
    where,
    `is ${away.toFixed(1)} km from the stop ${quote(place.id)}; ask OSRM for the stops in the order of their rows, each as lon,lat`,
  );
}
