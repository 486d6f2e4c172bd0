import type { RoutingProblem } from "../routing-problem";
import type { TransitProblem } from "../transit-problem";
import { halfPair, unplaced } from "./position";
import type { Site } from "./site";

/** Makes sure that there is exactly one way to get each distance and each duration. */
export function checkTravelSource(problem: RoutingProblem, site: Site): void {
  const onGlobe = problem.depots[0].lat !== undefined;
  const origin = { onGlobe, first: "depot", matrix: "distances" };
  for (const list of ["depots", "customers"] as const) {
    problem[list].forEach((place, index) => {
      const fault =
        halfPair(place) ?? (problem.distances ? undefined : unplaced(place, origin));
      if (fault) throw site.field(list).item(index, place.id).error(fault);
    });
  }
  if (problem.speed !== undefined && !problem.distances && !onGlobe) {
    throw site
      .field("speed")
      .error(
        'applies to "lat" and "lon", or to "distances"; with "x" and "y", ' +
          'give travel times as "durations"',
      );
  }
}

/** Makes sure that there is a way to get each driving time and each walking time. */
export function checkTransitTravelSource(problem: TransitProblem, site: Site): void {
  const { places } = problem;
  const matrix = (["drive", "walk"] as const).find((name) => !problem[name]);
  const onGlobe = places[0].lat !== undefined;
  places.forEach((place, index) => {
    const fault =
      halfPair(place) ?? (matrix && unplaced(place, { onGlobe, first: "place", matrix }));
    if (fault) throw site.field("places").item(index, place.id).error(fault);
  });
}
