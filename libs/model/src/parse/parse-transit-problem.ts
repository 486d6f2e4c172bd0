import { LIMITS } from "../limits";
import type { TransitPlace, TransitProblem } from "../transit-problem";
import { readProblemDocument } from "./document";
import { readDutyType } from "./duty-type";
import { checkUniqueIds, unknownId } from "./ids";
import { readMatrix } from "./matrix";
import { POSITION } from "./position";
import { checkCount, lengthOf, readList, readRecord, type Fields } from "./records";
import { readAmount, readId, readSpeed, readText, readVersion } from "./scalars";
import { Site } from "./site";
import { checkTransitTravelSource } from "./travel-source";
import { readTrip } from "./trip";

const PLACE: Fields<TransitPlace> = { id: readId, name: readText, ...POSITION };

/**
 * Validates a problem and returns it in the model's form: ids are strings and times are
 * numbers. Matrices are shared with `given`, not copied. `source` names the file in messages.
 */
export function parseTransitProblem(given: unknown, source?: string): TransitProblem {
  const site = Site.root(source);
  const value = readProblemDocument(given, '"places" and "trips"', site);
  const fields = problemFields(lengthOf(value.places));
  const problem = readRecord(fields, ["places", "depot", "trips", "dutyTypes"])(
    value,
    site,
  );

  if (problem.dutyTypes.length === 0) {
    throw site
      .field("dutyTypes")
      .error('needs a duty type; one with only an "id" has no limits');
  }
  const stops = problem.trips.reduce((sum, trip) => sum + trip.stops.length, 0);
  checkCount(stops, LIMITS.stops, site.field("trips"), "stops");
  for (const list of ["places", "trips", "dutyTypes"] as const) {
    checkUniqueIds(problem, [list], site);
  }
  checkPlacesExist(problem, site);
  checkTransitTravelSource(problem, site);
  return problem;
}

function problemFields(size: number): Fields<TransitProblem> {
  const matrix = readMatrix(size, "place");
  return {
    version: readVersion,
    name: readText,
    places: readList(readRecord(PLACE, ["id"]), LIMITS.places),
    depot: readId,
    drive: matrix,
    walk: matrix,
    driveSpeed: readSpeed,
    walkSpeed: readSpeed,
    trips: readList(readTrip, LIMITS.trips),
    dutyTypes: readList(readDutyType, LIMITS.dutyTypes),
    busCost: readAmount,
    costPerMinute: readAmount,
  };
}

function checkPlacesExist({ places, depot, trips }: TransitProblem, site: Site): void {
  const known = new Set(places.map(({ id }) => id));
  if (!known.has(depot))
    throw site.field("depot").error(unknownId("place", depot, known));
  trips.forEach(({ id, stops }, index) => {
    const stop = stops.findIndex(({ place }) => !known.has(place));
    if (stop < 0) return;
    throw site
      .field("trips")
      .item(index, id)
      .field("stops")
      .item(stop)
      .field("place")
      .error(unknownId("place", stops[stop].place, known));
  });
}
