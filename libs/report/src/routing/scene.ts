import {
  type Customer,
  formatMinute,
  isGeographic,
  type Journey,
  type Place,
  type RoutingProblem,
  traceJourneys,
  type Verdict,
} from "@colgen/model";
import { createAxis, type Axis } from "../drawing/axis";
import { amount, amountsLike } from "../drawing/wording";
import { layOut, type Layout } from "./layout";

/** The style sheet has a class for each. */
const COLOURS = 10;

export interface DrawnRoute extends Journey {
  key: string;
  colour: string;
}

/** What the map, the timelines and the tables share. */
export interface Scene {
  problem: RoutingProblem;
  hasPlan: boolean;
  routes: DrawnRoute[];
  /** Those on no route: all of them, where there is no plan. */
  unserved: Customer[];
  layout: Layout;
  time: Axis;
  distance: (value: number) => string;
  spotOf: (customer: Customer) => string;
}

export function createScene(
  problem: RoutingProblem,
  { routes, cost }: Pick<Verdict, "routes" | "cost">,
  former: readonly Place[],
): Scene {
  const journeys = traceJourneys(problem, routes);
  const layout = layOut(problem, former);
  const colours = chooseColours(journeys, layout);
  const served = new Set(routes.flatMap(({ stops }) => stops.map(({ id }) => id)));
  const positions = new Map(problem.customers.map(({ id }, index) => [id, index]));
  const isClock = isGeographic(problem);
  const times = journeys.flatMap(({ leave, back }) => [leave, back]);
  // A matrix's distances are in the user's own unit.
  const unit = isClock && !problem.distances ? " km" : "";
  const distance = amountsLike(
    journeys.map((journey) => journey.distance),
    1,
  );
  return {
    problem,
    hasPlan: cost !== null || routes.length > 0,
    routes: journeys.map((journey, index) => ({
      ...journey,
      key: `route-${journey.number}`,
      colour: `c${colours[index]}`,
    })),
    unserved: problem.customers.filter(({ id }) => !served.has(id)),
    layout,
    time: createAxis(times, isClock ? formatMinute : (time) => amount(time, 1), {
      isClock,
    }),
    distance: (value) => distance(value) + unit,
    spotOf: ({ id }) => `s${positions.get(id)}`,
  };
}

export function describeWindow({ time }: Scene, { open, close }: Place): string {
  if (close === undefined) return open ? `from ${time.format(open)}` : "any time";
  return open ? `${time.format(open)}–${time.format(close)}` : `by ${time.format(close)}`;
}

/** Each route takes the colour whose nearest use is furthest away. */
function chooseColours(journeys: Journey[], { points }: Layout): number[] {
  const middles = journeys.map(
    ({ visits }) => points.get(visits[visits.length >> 1]?.customer.id) ?? [0, 0],
  );
  const colours: number[] = [];
  for (const [x, y] of middles) {
    const nearest = new Array<number>(COLOURS).fill(Infinity);
    colours.forEach((colour, other) => {
      const apart = (x - middles[other][0]) ** 2 + (y - middles[other][1]) ** 2;
      nearest[colour] = Math.min(nearest[colour], apart);
    });
    colours.push(nearest.indexOf(Math.max(...nearest)));
  }
  return colours;
}
