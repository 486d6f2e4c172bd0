import {
  type DutyRules,
  entersTrip,
  type Instance,
  leavesTrip,
  SLACK,
} from "../instance";

/** By place, the least work between it and the depot, on foot and by any bus. */
export interface Reach {
  readonly fromDepot: Float64Array;
  readonly toDepot: Float64Array;
}

export function findReach(instance: Instance): Reach {
  return { fromDepot: leastWork(instance, true), toDepot: leastWork(instance, false) };
}

/** Dijkstra's method. A trip may be quicker than both the walk and the empty drive. */
function leastWork(instance: Instance, outward: boolean): Float64Array {
  const { placeCount, walk, drive, fromPlace, toPlace, fromTime, toTime } = instance;
  const [near, far] = outward ? [fromPlace, toPlace] : [toPlace, fromPlace];
  const segments = Array.from({ length: placeCount }, (): number[] => []);
  near.forEach((place, task) => {
    if (!entersTrip(instance, task) && !leavesTrip(instance, task))
      segments[place].push(task);
  });
  const least = new Float64Array(placeCount).fill(Infinity);
  const settled = new Uint8Array(placeCount);
  least[instance.depot] = 0;
  for (let place = instance.depot; place >= 0;) {
    const [here, work] = [place, least[place]];
    settled[here] = 1;
    for (const task of segments[here])
      least[far[task]] = Math.min(least[far[task]], work + toTime[task] - fromTime[task]);
    place = -1;
    for (let other = 0, nearest = Infinity; other < placeCount; other++) {
      if (settled[other]) continue;
      const leg = outward ? here * placeCount + other : other * placeCount + here;
      least[other] = Math.min(least[other], work + Math.min(walk[leg], drive[leg]));
      if (least[other] < nearest) [nearest, place] = [least[other], other];
    }
  }
  return least;
}

/** No piece of this type is longer. */
export function longestPiece({ maxPiece, maxWork, maxDuration }: DutyRules): number {
  return Math.min(maxPiece, maxWork, maxDuration);
}

/**
 * A quick test of the move from the start of one task to the end of another. It is false
 * only where no duty can hold that move.
 */
export function createDrivableTest(instance: Instance) {
  const { fromPlace, toPlace, fromTime, toTime, dutyTypes } = instance;
  const { fromDepot, toDepot } = findReach(instance);
  return (first: number, last: number): boolean => {
    const length = toTime[last] - fromTime[first];
    const work = fromDepot[fromPlace[first]] + length + toDepot[toPlace[last]];
    if (work === Infinity) return false;
    for (const { maxPiece, maxWork, maxDuration } of dutyTypes) {
      if (Math.max(length - maxPiece, work - Math.min(maxWork, maxDuration)) <= 2 * SLACK)
        return true;
    }
    return false;
  };
}
