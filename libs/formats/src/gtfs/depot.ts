import { greatCircle, quote } from "@colgen/model";
import { inputError } from "../text/input-error";
import { claimId } from "./claim-id";
import type { Place } from "./places";
import { findStation, isOnGlobe, type Station } from "./stations";
import { tally } from "./tally";

const LAT_LON = /^([+-]?\d+(?:\.\d+)?)\s*,\s*([+-]?\d+(?:\.\d+)?)$/;

/** A depot this far from every terminus has a wrong sign, or lat and lon swapped. */
const FARTHEST_KILOMETRES = 300;

/** The station that `text` names, or else a place of its own at `lat,lon`. */
export function locateDepot(
  text: string,
  where: string,
  stations: Map<string, Station>,
  termini: Station[],
): Station | Place {
  const match = stations.has(text) ? null : LAT_LON.exec(text);
  if (!match) return findStation(stations, text, where);
  const point = { lat: Number(match[1]), lon: Number(match[2]) };
  const others = termini.flatMap((terminus) => terminus.point ?? []);
  const kilometres = greatCircle([point, ...others]);
  const isNear = others.some((_, at) => kilometres(0, at + 1) <= FARTHEST_KILOMETRES);
  if (!isOnGlobe(point) || !isNear) {
    const cause = `${quote(text)} is not within ${FARTHEST_KILOMETRES} km of any terminus`;
    throw inputError(where, `${cause}; give the latitude first, as lat,lon`);
  }
  return { id: claimId("depot", new Set(stations.keys())), name: "Depot", ...point };
}

/** Of the places where trips start and end, the one nearest to those starts and ends. */
export function centralTerminus(termini: Place[]): Place {
  const uses = tally(termini);
  const places = [...uses.keys()];
  const weights = [...uses.values()];
  const kilometres = greatCircle(places);
  const totals = places.map((_, from) =>
    weights.reduce((total, weight, to) => total + weight * kilometres(from, to), 0),
  );
  return places[totals.indexOf(Math.min(...totals))];
}

export function describeDepot({ id, name = id, lat, lon }: Place, isGiven: boolean) {
  const why = isGiven ? "as given" : "the terminus that makes pull-outs shortest";
  return (
    `Depot: ${name} (${id}, at ${lat},${lon}), ${why}. ` +
    "Change with --depot, a stop id or lat,lon."
  );
}
