import { quote } from "../parse/wording";
import type { Move, TransitPlan } from "../transit-plan";
import type { Trip } from "../transit-problem";
import { nameMove } from "./moves";

/** A move, and the duty that makes it, from 1. */
interface Driven {
  move: Move;
  duty: number;
}

interface Cover {
  into: Driven[];
  segments: Driven[][];
  out: Driven[];
}

/** Each segment has one driver, and each trip one move in and one move out. */
export function checkCover(
  trips: readonly Trip[],
  plan: TransitPlan,
  faults: string[],
): void {
  for (const [trip, { into, segments, out }] of gather(trips, plan)) {
    if ([into, ...segments, out].every((driven) => driven.length === 0)) {
      faults.push(`trip ${quote(trip)} is not driven`);
      continue;
    }
    const checkEnd = (driven: Driven[], way: string, kinds: string) => {
      if (driven.length === 1) return;
      const made = driven.map(({ move, duty }) => `${nameMove(move)} in duty ${duty}`);
      faults.push(
        driven.length === 0
          ? `trip ${quote(trip)} has no move ${way}: it needs ${kinds}`
          : `trip ${quote(trip)} has ${made.length} moves ${way}: ${made.join(", ")}`,
      );
    };
    checkEnd(into, "in", "a pull-out or a link");
    segments.forEach((driven, index) => {
      if (driven.length === 1) return;
      const name = nameMove({ kind: "segment", trip, index });
      const duties = driven.map(({ duty }) => `duty ${duty}`).join(", ");
      faults.push(
        driven.length === 0
          ? `${name} has no driver`
          : `${name} is driven ${driven.length} times, by ${duties}`,
      );
    });
    checkEnd(out, "out", "a link or a pull-in");
  }
}

/** Unknown trips and segments are left out: their pieces report them. */
function gather(trips: readonly Trip[], { duties }: TransitPlan): Map<string, Cover> {
  const covers = new Map<string, Cover>();
  for (const { id, stops } of trips) {
    covers.set(id, { into: [], segments: stops.slice(1).map(() => []), out: [] });
  }
  duties.forEach(({ pieces }, index) => {
    for (const move of pieces.flatMap(({ moves }) => moves)) {
      const driven = { move, duty: index + 1 };
      if ("trip" in move) covers.get(move.trip)?.segments[move.index]?.push(driven);
      if ("from" in move) covers.get(move.from)?.out.push(driven);
      if ("to" in move) covers.get(move.to)?.into.push(driven);
    }
  });
  return covers;
}
