import { greatCircle, TRANSIT_SPEEDS } from "@colgen/model";
import { terminiOf, type Run } from "./runs";
import { pointOf, type Point } from "./stations";

export interface Speeds {
  /** km/h by road, for an empty bus. */
  drive: number;
  /** km/h by road, for a driver without a bus: by staff car, as a passenger or on foot. */
  walk: number;
  /** The length of the road over that of the straight line. */
  detour: number;
}

/** The usual rule of thumb for road networks. */
const DETOUR = 1.3;

/** Of the bus's speed, as in generated towns. It allows for waiting for a lift. */
const WALK_SHARE = 0.6;

/** An empty bus keeps up with this share of the trips. The fastest few may be errors. */
const OUTPACED_SHARE = 0.9;
const FASTEST_DRIVE = 80;
const SPEED_STEP = 5;

/** The timetable tells a rural region's roads from a city's streets. */
export function chooseSpeeds(runs: Run[], given: Partial<Speeds> = {}): Speeds {
  const { detour = DETOUR, drive = timetableSpeed(runs, detour) } = given;
  return { drive, walk: given.walk ?? Math.ceil(WALK_SHARE * drive), detour };
}

export function describeSpeeds({ drive, walk, detour }: Speeds): string {
  return (
    `Travel: an empty bus at ${drive} km/h and a driver without one at ${walk} km/h, ` +
    `over ${detour} times the straight line. Change with "speeds" in --rules.`
  );
}

/** Rounded up. */
export function minutesBetween(points: Point[], speed: number, detour: number) {
  const kilometres = greatCircle(points);
  return points.map((_, from) =>
    points.map((_, to) => Math.ceil((60 * detour * kilometres(from, to)) / speed)),
  );
}

function timetableSpeed(runs: Run[], detour: number): number {
  const speeds = runs
    .map((run) => {
      const kilometres = detour * greatCircle(terminiOf(run).map(pointOf))(0, 1);
      const seconds = run.calls[run.calls.length - 1].time - run.calls[0].time;
      return seconds > 0 ? (3600 * kilometres) / seconds : 0;
    })
    .sort((a, b) => a - b);
  const speed = speeds[Math.floor(OUTPACED_SHARE * (speeds.length - 1))];
  const rounded = SPEED_STEP * Math.round(speed / SPEED_STEP);
  return Math.min(Math.max(rounded, TRANSIT_SPEEDS.drive), FASTEST_DRIVE);
}
