import {
  ColgenError,
  createRandom,
  LIMITS,
  straightLine,
  type Random,
  type TransitPlace,
  type TransitProblem,
  type Trip,
} from "@colgen/model";
import { USUAL_COSTS, usualDutyTypes } from "./gtfs/usual-rules";
import { tooMany } from "./text/input-error";

export interface GenerateTransitOptions {
  trips: number;
  seed: number;
}

/** A compass rose. Each seed moves every place by up to `JITTER` on each axis. */
const TOWN = {
  depot: [5, -10],
  N: [0, 26],
  E: [26, 0],
  S: [0, -26],
  W: [-26, 0],
  C: [0, 0],
  NE: [15, 15],
  SE: [15, -15],
  SW: [-15, -15],
  NW: [-15, 15],
} as const;
const JITTER = 6;

/** Two ways across the centre on each axis, and one way round the ring. */
const LINES: (keyof typeof TOWN)[][] = [
  ["N", "C", "S"],
  ["S", "C", "N"],
  ["E", "C", "W"],
  ["W", "C", "E"],
  ["N", "NE", "E"],
  ["E", "SE", "S"],
  ["S", "SW", "W"],
  ["W", "NW", "N"],
];

/** Minutes for a unit of distance. A bus in service halts, so a trip takes about an hour. */
const PACE = { drive: 0.7, walk: 1.2, service: 1.5 };

/** Departures are spread evenly over the day, and those of a peak around its time. */
const DAY = { first: 5 * 60, last: 23 * 60 + 30 };
const PEAKS = [
  { share: 0.22, time: 7 * 60 + 45, reach: 130 },
  { share: 0.28, time: 17 * 60, reach: 170 },
];
const DEPARTURE_STEP = 5;

/**
 * A seeded timetable. It is always feasible: a trip with its pull-out and pull-in takes
 * from one to four hours, and so is a straight duty.
 */
export function generateTransit(options: GenerateTransitOptions): TransitProblem {
  validate(options);
  const random = createRandom(options.seed);
  const jitter = () => Math.round(JITTER * (2 * random() - 1));
  const places = Object.entries(TOWN).map(([id, [x, y]]) => ({
    id,
    x: x + jitter(),
    y: y + jitter(),
  }));

  const service = minutesBetween(places, PACE.service);
  const numberOf = (place: string) => places.findIndex(({ id }) => id === place);
  const departures = Array.from({ length: options.trips }, () => departure(random));
  const trips = departures
    .sort((a, b) => a - b)
    .map((time, index): Trip => {
      const line = Math.floor(random() * LINES.length);
      const stops = LINES[line].map((place, at, route) => {
        if (at > 0) time += service[numberOf(route[at - 1])][numberOf(place)];
        return { place, time };
      });
      return { id: `t${index + 1}`, line: String(line + 1), stops };
    });
  return {
    name: `town-${options.trips}-seed-${options.seed}`,
    places,
    depot: "depot",
    drive: minutesBetween(places, PACE.drive),
    walk: minutesBetween(places, PACE.walk),
    trips,
    dutyTypes: usualDutyTypes(),
    ...USUAL_COSTS,
  };
}

function validate({ trips, seed }: GenerateTransitOptions): void {
  if (trips > LIMITS.trips) throw tooMany("trips", "trips", LIMITS.trips);
  for (const [name, value, least] of [
    ["trips", trips, 1],
    ["seed", seed, 0],
  ] as const) {
    if (Number.isSafeInteger(value) && value >= least) continue;
    const cause = `expected a whole number from ${least}, got ${value}`;
    throw new ColgenError("invalid-input", `${name}: ${cause}`);
  }
}

function minutesBetween(places: TransitPlace[], pace: number): number[][] {
  const distance = straightLine(places);
  return places.map((_, from) =>
    places.map((_, to) => Math.ceil(pace * distance(from, to))),
  );
}

function departure(random: Random): number {
  let draw = random();
  const peak = PEAKS.find(({ share }) => (draw -= share) < 0);
  const time = peak
    ? peak.time + peak.reach * (random() - random())
    : DAY.first + (DAY.last - DAY.first) * random();
  return DEPARTURE_STEP * Math.round(time / DEPARTURE_STEP);
}
