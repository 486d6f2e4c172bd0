import { greatCircle, LIMITS, type TransitPlace } from "@colgen/model";
import { pointOf, type Point, type Station } from "./stations";
import { tally } from "./tally";
import { tooManyToPlan } from "./too-many-to-plan";

export type Place = TransitPlace & Point;

/** Takes in the kerbs of a street and the bays of a bus station: two minutes on foot. */
export const SAME_PLACE_METRES = 150;

/**
 * Each station joins the first place within `metres` of it, or else founds one. The
 * busiest come first, after `depot`. Unlike chains of neighbours, places so stay small.
 */
export function groupStations(
  name: string,
  uses: Station[],
  metres: number,
  depot?: Station,
): Map<Station, Place> {
  const byUse = [...tally(uses)]
    .sort(([, a], [, b]) => b - a)
    .map(([station]) => station);
  const stations = [...new Set(depot ? [depot, ...byUse] : byUse)];
  const kilometres = greatCircle(stations.map(pointOf));
  const founders: number[] = [];
  const places = new Map<Station, Place>();
  for (const [at, station] of stations.entries()) {
    const near = founders.find((founder) => 1000 * kilometres(founder, at) < metres);
    // One place is kept for a depot that is no stop.
    if (near === undefined && founders.push(at) >= LIMITS.places) {
      throw tooManyToPlan(name, "places", LIMITS.places);
    }
    places.set(station, places.get(stations[near ?? at]) ?? placeAt(station));
  }
  return places;
}

function placeAt(station: Station): Place {
  return { id: station.id, name: station.name || station.id, ...pointOf(station) };
}
