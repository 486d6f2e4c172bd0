import type { Block, TransitPlan } from "../transit-plan";
import { isOver } from "./minutes";
import { timeMove, type Timetable } from "./timetable";

/** A block before it has a bus. */
interface Outing {
  trips: string[];
  leaves: number;
  returns: number;
}

/** Follows each pull-out to its pull-in, and gives it a bus. In order of pull-out. */
export function findBlocks(timetable: Timetable, { duties }: TransitPlan): Block[] {
  const [leaves, returns] = [new Map<string, number>(), new Map<string, number>()];
  const next = new Map<string, string>();
  for (const move of duties.flatMap(({ pieces }) =>
    pieces.flatMap(({ moves }) => moves),
  )) {
    if (move.kind === "segment") continue;
    const timed = timeMove(timetable, move);
    if (typeof timed === "string") continue;
    if (move.kind === "link") next.set(move.from, move.to);
    else if (move.kind === "pull-out") leaves.set(move.to, timed.from.time);
    else returns.set(move.from, timed.to.time);
  }

  const outings: Outing[] = [];
  // In the timetable's order, so that ties do not depend on the order of the duties.
  for (const first of timetable.stops.keys()) {
    const start = leaves.get(first);
    if (start === undefined) continue;
    const trips = [first];
    let last = first;
    for (let trip = next.get(last); trip !== undefined; trip = next.get(last)) {
      // A link is followed once, so that even a faulty plan takes linear time.
      next.delete(last);
      trips.push((last = trip));
    }
    outings.push({ trips, leaves: start, returns: returns.get(last) ?? Infinity });
  }
  return assignBuses(outings.sort((a, b) => a.leaves - b.leaves));
}

/** A sweep: each outing takes the bus that has been back longest, or else a new one. */
function assignBuses(outings: Outing[]): Block[] {
  const byReturn = outings.toSorted((a, b) => a.returns - b.returns);
  const buses = new Map<Outing, number>();
  let reused = 0;
  return outings.map((outing) => {
    const first = byReturn[reused];
    const spare = isOver(first.returns, outing.leaves) ? undefined : buses.get(first);
    if (spare !== undefined) reused++;
    const bus = spare ?? buses.size - reused + 1;
    buses.set(outing, bus);
    return { bus, trips: outing.trips };
  });
}
