import { centralTerminus, describeDepot, locateDepot } from "./depot";
import { groupStations, SAME_PLACE_METRES, type Place } from "./places";
import type { ReliefPoint } from "./relief";
import type { Rules } from "./rules";
import { terminiOf } from "./runs";
import type { Station } from "./stations";
import type { Timetable } from "./timetable";
import { count } from "./wording";

export interface Layout {
  /** The depot first, then those with a relief point. */
  places: Place[];
  depot: Place;
  placeOf(station: Station): Place;
  assumptions: string[];
}

export function layOut(
  { name, runs, stations }: Timetable,
  reliefPoints: ReliefPoint[],
  rules: Rules,
  depotFlag?: string,
): Layout {
  const { samePlaceMetres = SAME_PLACE_METRES } = rules;
  const termini = runs.flatMap(terminiOf);
  const text = depotFlag?.trim() ?? rules.depot;
  const where = depotFlag === undefined ? `${rules.file}: depot` : "--depot";
  const given = text === undefined ? text : locateDepot(text, where, stations, termini);
  const isStation = given !== undefined && "row" in given;

  const uses = reliefPoints.map(({ station }) => station);
  const groups = groupStations(
    name,
    uses,
    samePlaceMetres,
    isStation ? given : undefined,
  );
  const placeOf = (station: Station) => groups.get(station) as Place;
  const depot = isStation
    ? placeOf(given)
    : (given ?? centralTerminus(termini.map(placeOf)));
  const places = [...new Set([depot, ...groups.values()])];
  const assumptions = [
    describeDepot(depot, given !== undefined),
    `Places: ${count(groups.size, "stop")} in ${count(places.length, "place")}; a ` +
      `station is one place, and so are stops within ${samePlaceMetres} m. ` +
      'Change with "samePlaceMetres" in --rules.',
  ];
  return { places, depot, placeOf, assumptions };
}
