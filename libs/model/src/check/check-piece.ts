import type { Move, Piece } from "../transit-plan";
import { nameMove } from "./moves";
import { timeMove, type TimedMove, type Timetable } from "./timetable";

/** Where and when the piece begins and ends. `null` if no one bus can make its moves. */
export function checkPiece(
  timetable: Timetable,
  { moves }: Piece,
  report: (fault: string) => void,
): TimedMove | null {
  const faults = moves.length === 0 ? ["has no moves"] : [];
  const timed: TimedMove[] = [];
  moves.forEach((move, index) => {
    const times = timeMove(timetable, move);
    if (typeof times === "string") faults.push(`${nameMove(move)}: ${times}`);
    else timed[index] = times;
    const previous = moves[index - 1];
    if (!timed[index - 1] || !timed[index] || follows(timetable, previous, move)) return;
    faults.push(
      previous.kind === "pull-in"
        ? `goes on after ${nameMove(previous)}, which ends a piece`
        : `${nameMove(move)} is not the bus's next move after ${nameMove(previous)}`,
    );
  });
  for (const fault of faults) report(fault);
  return faults.length > 0
    ? null
    : { from: timed[0].from, to: timed[moves.length - 1].to };
}

function follows({ stops }: Timetable, previous: Move, move: Move): boolean {
  if (previous.kind === "pull-in" || move.kind === "pull-out") return false;
  const [trip, stop] =
    previous.kind === "segment" ? [previous.trip, previous.index + 1] : [previous.to, 0];
  return move.kind === "segment"
    ? move.trip === trip && move.index === stop
    : move.from === trip && stop + 1 === stops.get(trip)?.length;
}
