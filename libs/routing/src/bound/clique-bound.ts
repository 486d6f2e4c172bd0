import { canServe } from "../formulation/reach";
import type { QuickestWay } from "./quickest-ways";
import type { Requirements, UsableType } from "./requirements";

/** A customer's conflicts are counted among about so many others, which keeps that linear. */
const SAMPLE = 40;
/** Each order is tried from so many of its first customers. */
const STARTS = 3;

/** The size of a greedy set of customers of which no two can share a route. */
export function cliqueBound(requirements: Requirements, way: QuickestWay): number {
  const { instance, places, earliest, latest } = requirements;
  const conflict = conflictsOf(requirements, way);
  const sample = places.filter((_, at) => at % Math.ceil(places.length / SAMPLE) === 0);
  const ranks = [
    (place: number) => -sample.filter((other) => conflict(place, other)).length,
    (place: number) => latest[place] - earliest[place] - instance.service[place],
    (place: number) => -instance.demand[place],
  ];

  let best = 0;
  for (const rank of ranks) {
    const order = places
      .map((place) => ({ place, key: rank(place) }))
      .sort((a, b) => a.key - b.key || 0);
    for (const start of order.slice(0, STARTS)) {
      const clique = [start.place];
      for (const { place } of order)
        if (clique.every((member) => conflict(member, place))) clique.push(place);
      best = Math.max(best, clique.length);
      // Growing a clique takes time with its square, and a large one owes little to its start.
      if (clique.length > SAMPLE) break;
    }
  }
  return best;
}

function conflictsOf(requirements: Requirements, way: QuickestWay) {
  const { instance, types, earliest, latest } = requirements;
  const { demand, service } = instance;
  const canPrecede = ({ reach: { trips }, shift }: UsableType, a: number, b: number) => {
    const apart = Math.max(service[a] + way(a, b), earliest[b] - latest[a]);
    if (apart === Infinity || earliest[a] + apart > latest[b]) return false;
    return !trips || trips.outward[a] + apart + trips.homeward[b] <= shift;
  };
  return (a: number, b: number): boolean => {
    if (a === b) return false;
    for (const usable of types) {
      if (demand[a] + demand[b] > usable.capacity) continue;
      if (!canServe(usable.reach, a) || !canServe(usable.reach, b)) continue;
      if (canPrecede(usable, a, b) || canPrecede(usable, b, a)) return false;
    }
    return true;
  };
}
