import { formatClock } from "../clock";
import { ColgenError } from "../error";
import { quote } from "../parse/wording";
import type { Matrix } from "../routing-problem";
import type { Move } from "../transit-plan";
import { TRANSIT_SPEEDS, type TransitProblem, type TripStop } from "../transit-problem";
import { greatCircle, straightLine } from "./distance";
import { inMinutes, isOver } from "./minutes";
import { tripsOf } from "./moves";

/** With `x` and `y`, in units an hour: a unit takes a minute. */
const PLANE_SPEED = 60;

/** Where and when a move begins and ends. */
export interface TimedMove {
  from: TripStop;
  to: TripStop;
}

/** Minutes between places, by id. `null` is no way. */
type Travel = (from: string, to: string) => number | null;

export interface Timetable {
  depot: string;
  /** By trip. */
  stops: ReadonlyMap<string, readonly TripStop[]>;
  drive: Travel;
  walk: Travel;
}

/** Measures on demand, and by code that the formulation does not share. */
export function createTimetable(problem: TransitProblem): Timetable {
  const { places, trips, depot } = problem;
  const numbers = new Map(places.map(({ id }, number) => [id, number]));
  const onGlobe = places[0].lat !== undefined;
  const measure = onGlobe ? greatCircle : straightLine;
  const speeds = onGlobe ? TRANSIT_SPEEDS : { drive: PLANE_SPEED, walk: PLANE_SPEED };
  const travel =
    (matrix: Matrix | undefined, speed: number): Travel =>
    (from, to) => {
      const [a, b] = [numbers.get(from), numbers.get(to)] as number[];
      return matrix ? matrix[a][b] : measure(places[a], places[b]) * (60 / speed);
    };
  return {
    depot,
    stops: new Map(trips.map(({ id, stops }) => [id, stops])),
    drive: travel(problem.drive, problem.driveSpeed ?? speeds.drive),
    walk: travel(problem.walk, problem.walkSpeed ?? speeds.walk),
  };
}

/** Gives the moves of a valid plan their places and times. */
export function createMoveTimer(problem: TransitProblem): (move: Move) => TimedMove {
  const timetable = createTimetable(problem);
  return (move) => {
    const timed = timeMove(timetable, move);
    if (typeof timed === "string") throw new ColgenError("invalid-input", timed);
    return timed;
  };
}

/** Returns the reason, if no bus can make the move. */
export function timeMove(timetable: Timetable, move: Move): TimedMove | string {
  const { depot, drive } = timetable;
  const unknown = tripsOf(move).find((trip) => !timetable.stops.has(trip));
  if (unknown !== undefined) return `unknown trip ${quote(unknown)}`;
  const stopsOf = (trip: string) => timetable.stops.get(trip) as TripStop[];

  if (move.kind === "segment") {
    const stops = stopsOf(move.trip);
    const [from, to] = [stops[move.index], stops[move.index + 1]];
    return from && to ? { from, to } : `the trip's last segment is ${stops.length - 2}`;
  }
  const end = "from" in move ? stopsOf(move.from).at(-1) : undefined;
  const start = "to" in move ? stopsOf(move.to)[0] : undefined;
  const [origin, goal] = [end?.place ?? depot, start?.place ?? depot];
  const minutes = drive(origin, goal);
  const way = () => `from ${quote(origin)} to ${quote(goal)}`;
  if (minutes === null) return `no way to drive ${way()}`;

  const from = end ?? { place: depot, time: (start as TripStop).time - minutes };
  const to = start ?? { place: depot, time: from.time + minutes };
  if (end && start && isOver(minutes, to.time - from.time)) {
    return (
      `the bus is free at ${formatClock(from.time)} and due at ${formatClock(to.time)}, ` +
      `but the drive ${way()} takes ${inMinutes(minutes)}`
    );
  }
  return { from, to };
}
