import { entersTrip, type Instance, leavesTrip } from "../instance";
import { canLink, tasksOutOf, tripStarts } from "./links";
import { firstAtLeast } from "./sorted";

export const SEGMENT = 0;
export const INTO = 1;
export const OUT_OF = 2;

const NEIGHBOURS = 20;
/** The next trips to leave, of which the neighbours are the best. */
const NEIGHBOUR_WINDOW = 600;

/** An instance as the local search reads it. All arrays are by task. */
export interface Timetable {
  readonly instance: Instance;
  readonly kind: Uint8Array;
  /** As in the instance, except that a missing way to or from the depot takes no time. */
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** Orders the tasks of a duty. For a move into or out of a trip, that trip's own time. */
  readonly moment: Float64Array;
  /** Out of a trip: the tasks into others that make good links. And the other way round. */
  readonly neighbours: readonly (readonly number[])[];
}

export function createTimetable(instance: Instance): Timetable {
  const { fromTime, toTime } = instance;
  const kind = Uint8Array.from(instance.trip, (_, task) =>
    entersTrip(instance, task) ? INTO : leavesTrip(instance, task) ? OUT_OF : SEGMENT,
  );
  const start = fromTime.map((time, task) => (time > -Infinity ? time : toTime[task]));
  const end = toTime.map((time, task) => (time < Infinity ? time : fromTime[task]));
  const moment = start.map((time, task) =>
    kind[task] === OUT_OF
      ? time
      : kind[task] === INTO
        ? end[task]
        : (time + end[task]) / 2,
  );
  return { instance, kind, start, end, moment, neighbours: findNeighbours(instance) };
}

function findNeighbours(instance: Instance): number[][] {
  const { fromTime, taskCount } = instance;
  const { order, times } = tripStarts(instance);
  const neighbours = Array.from({ length: taskCount }, (): number[] => []);
  for (const outOf of tasksOutOf(instance)) {
    const soonest = firstAtLeast(times, fromTime[outOf] - 1);
    for (const into of order.subarray(soonest, soonest + NEIGHBOUR_WINDOW)) {
      if (!canLink(instance, outOf, into)) continue;
      neighbours[into].push(outOf);
      if (neighbours[outOf].push(into) === NEIGHBOURS) break;
    }
  }
  return neighbours.map((tasks, task) =>
    entersTrip(instance, task) ? tasks.sort((a, b) => fromTime[b] - fromTime[a]) : tasks,
  );
}
