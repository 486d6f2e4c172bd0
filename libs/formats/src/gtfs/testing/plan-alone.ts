import {
  createMoveTimer,
  type Move,
  type PlannedDuty,
  type TransitPlan,
  type TransitProblem,
} from "@colgen/model";

/** A bus for each trip, and the first division into duties of one piece that fits. */
export function planAlone(problem: TransitProblem): TransitPlan {
  const time = createMoveTimer(problem);
  const number = (place: string) => problem.places.findIndex(({ id }) => id === place);
  const walk = (from: string, to: string) => problem.walk![number(from)][number(to)]!;

  function typeFor(moves: Move[]) {
    const { from } = time(moves[0]);
    const { to } = time(moves.at(-1)!);
    const piece = to.time - from.time;
    const duration =
      walk(problem.depot, from.place) + piece + walk(to.place, problem.depot);
    return problem.dutyTypes.find(
      (type) =>
        type.minPieces === 1 &&
        piece >= type.minPiece! &&
        piece <= type.maxPiece! &&
        duration <= type.maxDuration!,
    );
  }

  function cover(moves: Move[]): PlannedDuty[] | undefined {
    if (moves.length === 0) return [];
    for (let end = moves.length; end > 0; end--) {
      const piece = { moves: moves.slice(0, end) };
      const type = typeFor(piece.moves);
      const rest = type && cover(moves.slice(end));
      if (rest) return [{ type: type.id, pieces: [piece] }, ...rest];
    }
  }

  const rounds = problem.trips.map(({ id, stops }): Move[] => [
    { kind: "pull-out", to: id },
    ...stops.slice(1).map((_, index): Move => ({ kind: "segment", trip: id, index })),
    { kind: "pull-in", from: id },
  ]);
  return { duties: rounds.flatMap((moves) => cover(moves) ?? []) };
}
