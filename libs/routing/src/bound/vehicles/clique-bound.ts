import { canServe } from "../../formulation/reach";
import type { QuickestWay } from "./quickest-ways";
import type { Requirements, UsableType } from "./requirements";

/** Conflicts are counted over about so many pairs, which takes a few milliseconds. */
const SAMPLED_PAIRS = 4000;
/** Up to so many customers, each order is tried from several of its first ones. */
const RESTARTS = { customers: 200, starts: 3 };

/** The size of a greedy set of customers of which no two can share a route. */
export function cliqueBound(requirements: Requirements, way: QuickestWay): number {
  const { instance, places, earliest, latest } = requirements;
  const conflict = conflictsOf(requirements, way);
  const step = Math.ceil(places.length ** 2 / SAMPLED_PAIRS);
  const sample = places.filter((_, at) => at % step === 0);
  const starts = places.length <= RESTARTS.customers ? RESTARTS.starts : 1;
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
    for (const start of order.slice(0, starts)) {
      const clique = [start.place];
      for (const { place } of order)
        if (clique.every((member) => conflict(member, place))) clique.push(place);
      best = Math.max(best, clique.length);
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
