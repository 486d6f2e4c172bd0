import type { Example, RoutingPlan, RoutingProblem } from "@colgen/model";
import {
  areKept,
  compileInstance,
  describeEdges,
  edgeKeys,
  isReversible,
  listEdges,
  toursOf,
} from "@colgen/routing";

/** A problem with a good plan for it. */
export interface Day {
  readonly problem: RoutingProblem;
  readonly plan: RoutingPlan;
}

/** The edges of the first day's plan, by whether the second's keeps them. Undefined if none could stay. */
export function labelEdges(yesterday: Day, { problem, plan }: Day): Example | undefined {
  const instance = compileInstance(problem);
  const tours = toursOf(problem, yesterday.plan);
  const edges = listEdges(problem, instance, yesterday.plan, tours);
  if (edges.length === 0) return undefined;
  const kept = areKept(
    edges.map(({ key }) => key),
    plan,
    isReversible(instance),
  );
  return {
    items: describeEdges(
      { problem, previous: yesterday.problem, instance, tours },
      edges,
    ),
    labels: Int8Array.from(kept, Number),
  };
}

/** The share of the old plan's edges that a plan for `problem` keeps. */
export function shareKept(old: RoutingPlan, { problem, plan }: Day): number {
  const reversible = isReversible(compileInstance(problem));
  const kept = areKept(edgeKeys(old, reversible), plan, reversible);
  return kept.length > 0 ? kept.filter(Boolean).length / kept.length : 1;
}
