import {
  formatMinute,
  traceJourneys,
  type Journey,
  type Place,
  type RoutingProblem,
  type RoutingResult,
} from "@colgen/model";
import { rounded } from "./rounded";

type Position = [lon: number, lat: number];

/** RFC 7946: a line for each route and a point for each place. The problem must be geographic. */
export function formatGeoJson(
  problem: RoutingProblem,
  { routes, unserved }: Pick<RoutingResult, "routes" | "unserved">,
): string {
  const journeys = traceJourneys(problem, routes);
  const leftOut = new Set(unserved);
  const features = [
    ...journeys.map(routeFeature),
    ...problem.depots.map((depot) => point("depot", depot)),
    ...journeys.flatMap(({ number, visits }) =>
      visits.map(({ customer, arrive, start, leave, load }, index) =>
        point("customer", customer, {
          route: number,
          stop: index + 1,
          arrive: formatMinute(arrive),
          start: formatMinute(start),
          leave: formatMinute(leave),
          demand: customer.demand ?? 0,
          load,
        }),
      ),
    ),
    ...problem.customers
      .filter(({ id }) => leftOut.has(id))
      .map((customer) => point("unserved", customer, { demand: customer.demand ?? 0 })),
  ];
  const lines = features.map((feature) => JSON.stringify(feature));
  return `{"type":"FeatureCollection","features":[\n${lines.join(",\n")}\n]}\n`;
}

function routeFeature(journey: Journey) {
  const { depot, visits } = journey;
  const places = [depot, ...visits.map(({ customer }) => customer), depot];
  const parts = cutAtAntimeridian(places.map(positionOf));
  return {
    type: "Feature",
    geometry:
      parts.length === 1
        ? { type: "LineString", coordinates: parts[0] }
        : { type: "MultiLineString", coordinates: parts },
    properties: {
      kind: "route",
      route: journey.number,
      vehicle: journey.vehicle.id,
      stops: visits.length,
      leave: formatMinute(journey.leave),
      back: formatMinute(journey.back),
      distance: rounded(journey.distance),
      load: journey.load,
      cost: journey.cost,
    },
  };
}

function point(kind: string, place: Place, properties: object = {}) {
  return {
    type: "Feature",
    geometry: { type: "Point", coordinates: positionOf(place) },
    properties: { kind, id: place.id, ...properties },
  };
}

/** RFC 7946, 3.1.9. Uncut, such a leg would be drawn round the world. */
function cutAtAntimeridian(positions: Position[]): Position[][] {
  const parts = [[positions[0]]];
  positions.slice(1).forEach(([lon, lat], index) => {
    const [fromLon, fromLat] = positions[index];
    if (Math.abs(lon - fromLon) > 180) {
      const edge = 180 * Math.sign(fromLon);
      const share = (edge - fromLon) / (lon + 2 * edge - fromLon || 1);
      const crossing = rounded(fromLat + share * (lat - fromLat));
      parts[parts.length - 1].push([edge, crossing]);
      parts.push([[-edge, crossing]]);
    }
    parts[parts.length - 1].push([lon, lat]);
  });
  return parts;
}

function positionOf({ lon, lat }: Place): Position {
  return [lon as number, lat as number];
}
