import { tripsOf } from "./check/moves";
import {
  createMoveTimer,
  createTimetable,
  type TimedMove,
  type Timetable,
} from "./check/timetable";
import type { Block, Duty, Move } from "./transit-plan";
import type { TransitProblem } from "./transit-problem";

/** A row of a duty or a block. Consecutive segments of a trip make one `trip`. */
export interface Activity extends TimedMove {
  kind: "pull-out" | "trip" | "link" | "pull-in" | "walk" | "break";
  /** Of a move. `piece` counts from 1, within a duty. */
  piece?: number;
  bus?: number;
  /** Of a `trip`. */
  trip?: string;
  line?: string;
}

export interface Itineraries {
  /** Between pieces, a driver walks first and then has the break. */
  ofDuty(duty: Duty): Activity[];
  ofBlock(block: Block): Activity[];
}

/** For tables of a valid plan that has these blocks. */
export function createItineraries(
  problem: TransitProblem,
  blocks: readonly Block[],
): Itineraries {
  const timetable = createTimetable(problem);
  const timeMove = createMoveTimer(problem);
  const lines = new Map(problem.trips.map(({ id, line }) => [id, line]));
  const buses = new Map(
    blocks.flatMap(({ bus, trips }) => trips.map((trip) => [trip, bus])),
  );

  function drive(moves: Move[], piece?: number): Activity[] {
    const activities: Activity[] = [];
    for (const move of moves) {
      const timed = timeMove(move);
      const [trip] = tripsOf(move);
      const shared = { ...timed, piece, bus: buses.get(trip) };
      const last = activities.at(-1);
      if (move.kind !== "segment") activities.push({ kind: move.kind, ...shared });
      else if (last?.kind === "trip") last.to = timed.to;
      else activities.push({ kind: "trip", ...shared, trip, line: lines.get(trip) });
    }
    return activities;
  }

  return {
    ofDuty: (duty) =>
      joinPieces(
        timetable,
        duty,
        duty.pieces.map(({ moves }, index) => drive(moves, index + 1)),
      ),
    ofBlock: ({ trips }) => drive(movesOfBlock(timetable, trips)),
  };
}

function joinPieces(
  { depot, walk }: Timetable,
  duty: Duty,
  pieces: Activity[][],
): Activity[] {
  const activities: Activity[] = [];
  let here = { place: depot, time: duty.start };
  const walkTo = (place: string) => {
    const to = { place, time: here.time + (walk(here.place, place) as number) };
    if (place !== here.place || to.time > here.time)
      activities.push({ kind: "walk", from: here, to });
    return to;
  };
  pieces.forEach((piece, index) => {
    const arrival = walkTo(piece[0].from.place);
    if (index > 0) activities.push({ kind: "break", from: arrival, to: piece[0].from });
    activities.push(...piece);
    here = piece[piece.length - 1].to;
  });
  walkTo(depot);
  return activities;
}

function movesOfBlock({ stops }: Timetable, trips: string[]): Move[] {
  const moves: Move[] = [];
  trips.forEach((trip, at) => {
    moves.push(
      at === 0
        ? { kind: "pull-out", to: trip }
        : { kind: "link", from: trips[at - 1], to: trip },
    );
    stops
      .get(trip)
      ?.slice(1)
      .forEach((_, index) => moves.push({ kind: "segment", trip, index }));
  });
  return [...moves, { kind: "pull-in", from: trips[trips.length - 1] }];
}
