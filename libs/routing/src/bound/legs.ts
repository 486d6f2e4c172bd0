import { canServe } from "../formulation/reach";
import type { Requirements } from "./requirements";

/**
 * The least times of legs, each from one required customer or depot to the next on a route.
 * A leg may pass optional customers, and includes the waiting that windows force.
 * Infinity where there is none.
 */
export interface Legs {
  /** By position in `places`: from a depot, and back to one. */
  readonly first: Float64Array;
  readonly last: Float64Array;
  /** By position in `places`: from another required customer, and to one. */
  readonly inward: Float64Array;
  readonly onward: Float64Array;
  /** The edges of a minimum spanning tree of the required customers, each in its quicker direction. */
  readonly tree: Float64Array;
}

export function findLegs(requirements: Requirements): Legs {
  const { instance, places, types, earliest, latest } = requirements;
  const { service, demand } = instance;
  const travel = travelPastOptional(requirements);
  const capacity = Math.max(0, ...types.map((usable) => usable.capacity));
  const leg = (from: number, to: number) => {
    const time = travel(from, to);
    if (earliest[from] + service[from] + time > latest[to]) return Infinity;
    return Math.max(time, earliest[to] - latest[from] - service[from]);
  };
  const unknown = () => new Float64Array(places.length).fill(Infinity);
  const [first, last, inward, onward, nearest] = Array.from({ length: 5 }, unknown);

  for (const { type, reach } of types) {
    places.forEach((place, at) => {
      if (!canServe(reach, place)) return;
      first[at] = Math.min(first[at], travel(type.depot, place));
      last[at] = Math.min(last[at], travel(place, type.depot));
    });
  }

  // Prim's method, which meets each pair once. It starts from position 0.
  const waiting = Int32Array.from(places.keys()).subarray(1);
  for (let joined = 0, count = waiting.length; count > 0;) {
    const here = places[joined];
    let next = 0;
    for (let at = 0; at < count; at++) {
      const other = waiting[at];
      const there = places[other];
      if (demand[here] + demand[there] <= capacity) {
        const forth = leg(here, there);
        const back = leg(there, here);
        if (forth < onward[joined]) onward[joined] = forth;
        if (forth < inward[other]) inward[other] = forth;
        if (back < onward[other]) onward[other] = back;
        if (back < inward[joined]) inward[joined] = back;
        nearest[other] = Math.min(nearest[other], forth, back);
      }
      if (nearest[other] < nearest[waiting[next]]) next = at;
    }
    joined = waiting[next];
    waiting[next] = waiting[--count];
  }
  return { first, last, inward, onward, tree: nearest.subarray(1) };
}

/** A way by optional customers drives to one and serves it, and at last drives from one. */
function travelPastOptional({ instance }: Requirements) {
  const { size, depotCount, duration, service, penalty } = instance;
  const into = new Float64Array(size).fill(Infinity);
  const outOf = new Float64Array(size).fill(Infinity);
  for (let via = depotCount; via < size; via++) {
    if (penalty[via] === Infinity) continue;
    for (let place = 0; place < size; place++) {
      into[place] = Math.min(into[place], duration[place * size + via] + service[via]);
      outOf[place] = Math.min(outOf[place], duration[via * size + place]);
    }
  }
  return (from: number, to: number) =>
    Math.min(duration[from * size + to], into[from] + outOf[to]);
}
