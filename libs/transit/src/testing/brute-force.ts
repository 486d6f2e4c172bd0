import type { DutyType, Matrix, Move, TransitProblem } from "@colgen/model";

// This file works on the user's problem and shares no code with the solver. The problem
// must give `drive` and `walk`, and be small enough for its rows to fit a bit mask.

const ROUNDING = 1e-8;
const MOST_ROWS = 30;

interface Point {
  place: string;
  time: number;
}

interface TimedMove {
  move: Move;
  from: Point;
  to: Point;
  /** The trip's stops that it leaves and reaches. The depot has no name. */
  leaves?: string;
  reaches?: string;
  /** A bit for each segment, and for each way into and out of a trip, that it covers. */
  rows: number;
}

export interface LegalDuty {
  type: string;
  cost: number;
  pieces: { moves: Move[] }[];
}

/** Every legal duty that covers no segment, and enters or leaves no trip, twice. */
export function allDuties(problem: TransitProblem): LegalDuty[] {
  const duties: LegalDuty[] = [];
  visitDuties(problem, timedMoves(problem).moves, (type, cost, pieces) =>
    duties.push({
      type: type.id,
      cost,
      pieces: pieces.map((piece) => ({ moves: piece.map(({ move }) => move) })),
    }),
  );
  return duties;
}

/** The least cost of any plan, or null if there is none. */
export function optimum(problem: TransitProblem): number | null {
  const { moves, allRows } = timedMoves(problem);
  // Duties with the same rows and the same depot moves differ only in cost.
  const cheapest = new Map<number, Map<number, number>>();
  const isDepotMove = ({ leaves, reaches }: TimedMove) => !leaves || !reaches;
  const depotMoves = moves.filter(isDepotMove);
  const rowsOf = (some: TimedMove[]) => some.reduce((all, { rows }) => all | rows, 0);
  const keep = (costs: Map<number, number>, key: number, cost: number) =>
    costs.set(key, Math.min(cost, costs.get(key) ?? Infinity));
  visitDuties(problem, moves, (_, cost, pieces) => {
    const made = pieces.flat();
    const costs = cheapest.get(rowsOf(made)) ?? new Map();
    cheapest.set(rowsOf(made), keep(costs, rowsOf(made.filter(isDepotMove)), cost));
  });
  const byFirstRow = new Map<number, number[]>();
  for (const rows of cheapest.keys()) {
    if (!byFirstRow.has(rows & -rows)) byFirstRow.set(rows & -rows, []);
    byFirstRow.get(rows & -rows)?.push(rows);
  }

  const covers = new Map([[0, new Map([[0, 0]])]]);
  /** The least cost of duties that cover just these rows, by their depot moves. */
  function cover(open: number): Map<number, number> {
    const known = covers.get(open);
    if (known) return known;
    const costs = new Map<number, number>();
    for (const rows of byFirstRow.get(open & -open) ?? []) {
      if (rows & ~open) continue;
      for (const [others, rest] of cover(open ^ rows)) {
        for (const [own, cost] of cheapest.get(rows) ?? [])
          keep(costs, own | others, cost + rest);
      }
    }
    covers.set(open, costs);
    return costs;
  }

  let least = Infinity;
  for (const [rows, cost] of cover(allRows)) {
    const buses = countBuses(depotMoves.filter((move) => move.rows & rows));
    least = Math.min(least, cost + buses * (problem.busCost ?? 0));
  }
  return least === Infinity ? null : least;
}

function countBuses(depotMoves: TimedMove[]): number {
  const outs = depotMoves.filter(({ leaves }) => !leaves).map(({ from }) => from.time);
  const ins = depotMoves.filter(({ reaches }) => !reaches).map(({ to }) => to.time);
  const by = (times: number[], now: number) =>
    times.filter((time) => time <= now + ROUNDING).length;
  return Math.max(0, ...outs.map((now) => by(outs, now) - by(ins, now)));
}

function lookUp({ places }: TransitProblem, matrix: Matrix | undefined) {
  if (!matrix) throw new Error("The brute force needs drive and walk matrices.");
  const numbers = Object.fromEntries(places.map(({ id }, at) => [id, at]));
  return (from: string, to: string) => matrix[numbers[from]][numbers[to]] ?? Infinity;
}

function timedMoves(problem: TransitProblem) {
  const { depot } = problem;
  const drive = lookUp(problem, problem.drive);
  let rowCount = 0;
  // Rows in order of time leave the cover far fewer states.
  const inOrder = problem.trips.toSorted((a, b) => a.stops[0].time - b.stops[0].time);
  const trips = inOrder.map(({ id, stops }) => ({
    id,
    stops,
    start: stops[0],
    end: stops[stops.length - 1],
    first: `0 ${id}`,
    last: `${stops.length - 1} ${id}`,
    into: 1 << rowCount++,
    segments: stops.slice(1).map(() => 1 << rowCount++),
    outOf: 1 << rowCount++,
  }));
  if (rowCount > MOST_ROWS) throw new Error("Too large for the brute force.");

  const moves = trips.flatMap((trip): TimedMove[] => {
    const { id, stops, start, end, first, last } = trip;
    return [
      {
        move: { kind: "pull-out", to: id },
        from: { place: depot, time: start.time - drive(depot, start.place) },
        ...{ to: start, reaches: first, rows: trip.into },
      },
      ...trip.segments.map((rows, index): TimedMove => ({
        move: { kind: "segment", trip: id, index },
        ...{ from: stops[index], to: stops[index + 1], rows },
        ...{ leaves: `${index} ${id}`, reaches: `${index + 1} ${id}` },
      })),
      {
        move: { kind: "pull-in", from: id },
        to: { place: depot, time: end.time + drive(end.place, depot) },
        ...{ from: end, leaves: last, rows: trip.outOf },
      },
      ...trips
        .filter(
          (next) =>
            end.time + drive(end.place, next.start.place) <= next.start.time + ROUNDING,
        )
        .map((next): TimedMove => ({
          move: { kind: "link", from: id, to: next.id },
          ...{ from: end, to: next.start, rows: trip.outOf | next.into },
          ...{ leaves: last, reaches: next.first },
        })),
    ];
  });
  return {
    moves: moves.filter(({ from, to }) => to.time - from.time < Infinity),
    allRows: 2 ** rowCount - 1,
  };
}

function visitDuties(
  problem: TransitProblem,
  moves: TimedMove[],
  visit: (type: DutyType, cost: number, pieces: TimedMove[][]) => void,
): void {
  const walk = lookUp(problem, problem.walk);
  const within = (value: number, least = 0, most = Infinity) =>
    Number.isFinite(value) && value >= least - ROUNDING && value <= most + ROUNDING;

  for (const type of problem.dutyTypes) {
    const extend = (
      done: TimedMove[][],
      piece: TimedMove[],
      rows: number,
      start: number,
      breaks: number,
    ): void => {
      const { to, reaches } = piece[piece.length - 1];
      const length = to.time - piece[0].from.time;
      const fits = (end: number) =>
        within(end - start, 0, type.maxDuration) &&
        within(end - start - breaks, 0, type.maxWork);
      if (!within(length, 0, type.maxPiece) || !fits(to.time)) return;

      const free = moves.filter((move) => !(move.rows & rows));
      for (const next of free) {
        if (reaches && next.leaves === reaches)
          extend(done, [...piece, next], rows | next.rows, start, breaks);
      }
      if (!within(length, type.minPiece)) return;

      const pieces = [...done, piece];
      const end = to.time + walk(to.place, problem.depot);
      if (pieces.length >= (type.minPieces ?? 1) && fits(end)) {
        const pay = (problem.costPerMinute ?? 1) * (end - start - breaks);
        visit(type, (type.fixedCost ?? 0) + pay, pieces);
      }
      if (pieces.length >= (type.maxPieces ?? Infinity)) return;
      for (const next of free) {
        const rest = next.from.time - to.time - walk(to.place, next.from.place);
        if (within(rest, type.minBreak, type.maxBreak))
          extend(pieces, [next], rows | next.rows, start, breaks + rest);
      }
    };
    for (const move of moves) {
      const start = move.from.time - walk(problem.depot, move.from.place);
      extend([], [move], move.rows, start, 0);
    }
  }
}
