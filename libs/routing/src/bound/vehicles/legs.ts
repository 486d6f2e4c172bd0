import { canServe } from "../../formulation/reach";
import type { Instance } from "../../instance";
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

/**
 * By place: a way past optional customers takes at least `into` of its start, to drive to one
 * and serve it, and `outOf` of its end, to drive from one.
 */
interface Detours {
  readonly into: Float64Array;
  readonly outOf: Float64Array;
}

export function findLegs(requirements: Requirements): Legs {
  const { instance, places, types } = requirements;
  const detours = findDetours(instance);
  const travel = (from: number, to: number) =>
    Math.min(
      instance.duration[from * instance.size + to],
      detours.into[from] + detours.outOf[to],
    );
  const unknown = () => new Float64Array(places.length).fill(Infinity);
  const [first, last, inward, onward, tree] = Array.from({ length: 5 }, unknown);
  for (const { type, reach } of types) {
    places.forEach((place, at) => {
      if (!canServe(reach, place)) return;
      first[at] = Math.min(first[at], travel(type.depot, place));
      last[at] = Math.min(last[at], travel(place, type.depot));
    });
  }

  // Prim's method meets each pair once. Those left stay in order, which the cache rewards.
  const legs = { first, last, inward, onward, tree };
  const capacity = Math.max(0, ...types.map((usable) => usable.capacity));
  let left = Int32Array.from(places.keys());
  for (let next = 0; left.length > 1;) {
    const joined = left[next];
    left = left.copyWithin(next, next + 1).subarray(0, -1);
    next = join(requirements, detours, capacity, legs, joined, left);
  }
  return { ...legs, tree: tree.subarray(1) };
}

/** Takes in the legs between `joined` and those `left`, and returns where in `left` the nearest to the tree is. */
function join(
  { instance, places, earliest, latest }: Requirements,
  { into, outOf }: Detours,
  capacity: number,
  { inward, onward, tree }: Legs,
  joined: number,
  left: Int32Array,
): number {
  const { size, duration, service, demand } = instance;
  const a = places[joined];
  let next = 0;
  let nearest = Infinity;
  for (let at = 0; at < left.length; at++) {
    const other = left[at];
    const b = places[other];
    // Forced waiting and closed windows only lengthen a leg, so most are dropped unseen.
    const toB = Math.min(duration[a * size + b], into[a] + outOf[b]);
    const toA = Math.min(duration[b * size + a], into[b] + outOf[a]);
    const fits = demand[a] + demand[b] <= capacity;
    if (fits && (toB < tree[other] || toB < inward[other] || toB < onward[joined])) {
      const leg = withWindows(
        toB,
        service[a],
        earliest[b] - latest[a],
        latest[b] - earliest[a],
      );
      onward[joined] = Math.min(onward[joined], leg);
      inward[other] = Math.min(inward[other], leg);
      tree[other] = Math.min(tree[other], leg);
    }
    if (fits && (toA < tree[other] || toA < onward[other] || toA < inward[joined])) {
      const leg = withWindows(
        toA,
        service[b],
        earliest[a] - latest[b],
        latest[a] - earliest[b],
      );
      onward[other] = Math.min(onward[other], leg);
      inward[joined] = Math.min(inward[joined], leg);
      tree[other] = Math.min(tree[other], leg);
    }
    if (tree[other] < nearest) {
      nearest = tree[other];
      next = at;
    }
  }
  return next;
}

/** The leg after a service, where windows keep the two starts from `least` to `most` apart. */
function withWindows(
  travel: number,
  service: number,
  least: number,
  most: number,
): number {
  return service + travel > most ? Infinity : Math.max(travel, least - service);
}

function findDetours({
  size,
  depotCount,
  duration,
  service,
  penalty,
}: Instance): Detours {
  const into = new Float64Array(size).fill(Infinity);
  const outOf = new Float64Array(size).fill(Infinity);
  for (let via = depotCount; via < size; via++) {
    if (penalty[via] === Infinity) continue;
    for (let place = 0; place < size; place++) {
      into[place] = Math.min(into[place], duration[place * size + via] + service[via]);
      outOf[place] = Math.min(outOf[place], duration[via * size + place]);
    }
  }
  return { into, outOf };
}
