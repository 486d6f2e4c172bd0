import {
  flattenMatrix,
  greatCircle,
  type Place,
  type Rounding,
  type RoutingProblem,
  straightLine,
  tabulate,
} from "@colgen/model";

const DEFAULT_SPEED_KMH = 40;

const ROUND: Record<Rounding, (distance: number) => number> = {
  none: (distance) => distance,
  nearest: (distance) => Math.floor(distance + 0.5),
  "truncate-1": (distance) => Math.floor(10 * distance + 1e-9) / 10,
};

export interface Travel {
  readonly distance: Float64Array;
  readonly duration: Float64Array;
}

/** Distances and durations between all places, in memory that threads can share. */
export function computeTravel(problem: RoutingProblem): Travel {
  const places = [...problem.depots, ...problem.customers];
  const onGlobe = !problem.distances && places[0].lat !== undefined;
  const distance = problem.distances
    ? flattenMatrix(problem.distances)
    : fromCoordinates(places, onGlobe, ROUND[problem.rounding ?? "none"]);

  if (problem.durations) {
    const duration = flattenMatrix(problem.durations);
    for (let link = 0; link < distance.length; link++) {
      if (distance[link] === Infinity || duration[link] === Infinity) {
        distance[link] = duration[link] = Infinity;
      }
    }
    return { distance, duration };
  }
  const bySpeed = onGlobe || (problem.distances && problem.speed !== undefined);
  if (!bySpeed) return { distance, duration: distance };

  const speed = problem.speed ?? DEFAULT_SPEED_KMH;
  const size = places.length;
  const duration = tabulate(
    size,
    (from, to) => (distance[from * size + to] / speed) * 60,
  );
  return { distance, duration };
}

function fromCoordinates(
  places: readonly Place[],
  onGlobe: boolean,
  round: (distance: number) => number,
): Float64Array {
  const measure = onGlobe ? greatCircle(places) : straightLine(places);
  return tabulate(places.length, (from, to) => round(measure(from, to)));
}
