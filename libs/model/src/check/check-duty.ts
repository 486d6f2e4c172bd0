import { formatClock } from "../clock";
import { quote } from "../parse/wording";
import type { PlannedDuty } from "../transit-plan";
import type { DutyType } from "../transit-problem";
import { checkPiece } from "./check-piece";
import { inMinutes, isOver } from "./minutes";
import type { TimedMove, Timetable } from "./timetable";

/** Not tidied, since work is still to be added up. */
export interface DutyTimes {
  start: number;
  end: number;
  work: number;
}

/** `piece` counts from 0. */
type Report = (fault: string, piece?: number) => void;

type Limit = Exclude<keyof DutyType, "id" | "fixedCost">;

/** `null` where the faults leave the duty without times. */
export function checkDuty(
  timetable: Timetable,
  type: DutyType,
  duty: PlannedDuty,
  report: Report,
): DutyTimes | null {
  const count = duty.pieces.length;
  if (count === 0) {
    report("has no pieces");
    return null;
  }
  const pieceCount = breach(type, count, "maxPieces", "minPieces");
  if (pieceCount)
    report(`has ${count} ${count === 1 ? "piece" : "pieces"}, ${pieceCount}`);

  const pieces = duty.pieces.map((piece, index) => {
    const timed = checkPiece(timetable, piece, (fault) => report(fault, index));
    if (!timed) return null;
    const length = timed.to.time - timed.from.time;
    const broken = breach(type, length, "maxPiece", "minPiece");
    if (broken) report(`lasts ${inMinutes(length)}, ${broken}`, index);
    return timed;
  });
  if (!pieces.every((piece) => piece !== null)) return null;
  const walks = checkWalks(timetable, pieces, report);
  if (!walks) return null;

  const start = pieces[0].from.time - walks[0];
  const end = pieces[count - 1].to.time + walks[count];
  const work = end - start - checkBreaks(type, pieces, walks, report);
  const duration = breach(type, end - start, "maxDuration");
  if (duration) report(`lasts ${inMinutes(end - start)}, ${duration}`);
  const overwork = breach(type, work, "maxWork");
  if (overwork) report(`works ${inMinutes(work)}, ${overwork}`);
  return { start, end, work };
}

function breach(
  type: DutyType,
  value: number,
  max: Limit,
  min?: Limit,
): string | undefined {
  if (isOver(value, type[max])) return `over the ${max} of ${type[max]}`;
  if (min && isOver(type[min] ?? 0, value)) return `under the ${min} of ${type[min]}`;
  return undefined;
}

/** The minutes to each piece, and then back to the depot. `null` if there is no way. */
function checkWalks(
  { depot, walk }: Timetable,
  pieces: TimedMove[],
  report: Report,
): number[] | null {
  const goals = [...pieces.map(({ from }) => from.place), depot];
  const walks = goals.map((goal, index) => {
    const origin = index === 0 ? depot : pieces[index - 1].to.place;
    const minutes = walk(origin, goal);
    if (minutes === null) {
      const piece = Math.min(index, pieces.length - 1);
      report(`no way to walk from ${quote(origin)} to ${quote(goal)}`, piece);
    }
    return minutes;
  });
  return walks.every((minutes) => minutes !== null) ? walks : null;
}

/** Returns the minutes of all breaks together. */
function checkBreaks(
  type: DutyType,
  pieces: TimedMove[],
  walks: number[],
  report: Report,
): number {
  let total = 0;
  for (let index = 1; index < pieces.length; index++) {
    const arrival = pieces[index - 1].to.time + walks[index];
    const { place, time } = pieces[index].from;
    const minutes = time - arrival;
    const broken = breach(type, minutes, "maxBreak", "minBreak");
    if (isOver(arrival, time)) {
      const late = `the driver reaches ${quote(place)} at ${formatClock(arrival)}`;
      report(`starts at ${formatClock(time)}, but ${late}`, index);
    } else if (broken) {
      report(`follows a break of ${inMinutes(minutes)}, ${broken}`, index);
    }
    total += minutes;
  }
  return total;
}
