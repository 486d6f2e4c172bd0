import type { RoutingPlan, RoutingProblem } from "@colgen/model";
import type { Instance, Tour } from "../instance";

/** A leg of the old plan whose ends are both still there. It leads to `tours[tour].stops[position]`, or home. */
export interface Edge {
  readonly tour: number;
  readonly position: number;
  /** As today's places. */
  readonly tail: number;
  readonly head: number;
  /** The same in any plan that has this edge. */
  readonly key: string;
}

/** Whether a route and its reverse are as good as each other, so that edges have no direction. */
export function isReversible({ symmetric, timed }: Instance): boolean {
  return symmetric && !timed;
}

/** Ends are customers' ids, and null for a depot. */
function keyOf(tail: string | null, head: string | null, reversible: boolean): string {
  const ends = [tail, head].map((id) => JSON.stringify(id));
  return (reversible ? ends.sort() : ends).join();
}

/** One for each leg. A route with one stop gives a key twice. */
export function edgeKeys({ routes }: RoutingPlan, reversible: boolean): string[] {
  return routes.flatMap(({ stops }) => {
    const ids = [null, ...stops.map(({ id }) => id), null];
    return stops.length === 0
      ? []
      : ids.slice(1).map((id, at) => keyOf(ids[at], id, reversible));
  });
}

/** For each key, whether the plan has that edge. No leg of the plan counts twice. */
export function areKept(
  keys: readonly string[],
  plan: RoutingPlan,
  reversible: boolean,
): boolean[] {
  const left = new Map<string, number>();
  for (const key of edgeKeys(plan, reversible)) left.set(key, (left.get(key) ?? 0) + 1);
  return keys.map((key) => {
    const count = left.get(key) ?? 0;
    left.set(key, count - 1);
    return count > 0;
  });
}

/** `tours` are what today's problem knows of `plan`. A leg that bridges a customer who left is no edge. */
export function listEdges(
  { customers }: RoutingProblem,
  instance: Instance,
  plan: RoutingPlan,
  tours: readonly Tour[],
): Edge[] {
  const { depotCount, fleet } = instance;
  const reversible = isReversible(instance);
  const old = new Set(edgeKeys(plan, reversible));
  const idOf = (place: number) =>
    place < depotCount ? null : customers[place - depotCount].id;
  return tours.flatMap(({ vehicle, stops }, tour) => {
    const places = [fleet[vehicle].depot, ...stops, fleet[vehicle].depot];
    return places.slice(1).flatMap((head, position) => {
      const tail = places[position];
      const key = keyOf(idOf(tail), idOf(head), reversible);
      return old.has(key) ? [{ tour, position, tail, head, key }] : [];
    });
  });
}
