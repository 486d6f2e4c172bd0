import type { Rounding, RoutingProblem } from "../routing-problem";
import { greatCircle, straightLine } from "./distance";

export const DEFAULT_SPEED_KMH = 40;

export interface Link {
  distance: number;
  duration: number;
}

/** Between places numbered depots first. `null` is no link. */
export type Links = (from: number, to: number) => Link | null;

/**
 * Measures one link at a time. The formulations have travel code of their own, on
 * purpose: a mistake there must not be repeated by the checker.
 */
export function createLinks(problem: RoutingProblem): Links {
  const { distances, durations, rounding = "none" } = problem;
  const places = [...problem.depots, ...problem.customers];
  const onGlobe = !distances && places[0].lat !== undefined;
  const measure = onGlobe ? greatCircle : straightLine;
  const globeSpeed = onGlobe ? (problem.speed ?? DEFAULT_SPEED_KMH) : undefined;
  const speed = distances ? problem.speed : globeSpeed;

  return (from, to) => {
    const distance = distances
      ? distances[from][to]
      : roundDistance(measure(places[from], places[to]), rounding);
    if (distance === null) return null;
    if (!durations) {
      return { distance, duration: speed ? (distance / speed) * 60 : distance };
    }
    const duration = durations[from][to];
    return duration === null ? null : { distance, duration };
  };
}

export function roundDistance(distance: number, rounding: Rounding): number {
  switch (rounding) {
    case "none":
      return distance;
    case "nearest":
      return Math.floor(distance + 0.5);
    case "truncate-1":
      // The nudge keeps a true 0.3, computed as 0.29999999999999993, from becoming 0.2.
      return Math.floor(10 * distance + 1e-9) / 10;
  }
}
