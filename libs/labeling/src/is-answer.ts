import type { PricingRequest, PricingResult } from "./pricer";

/**
 * Whether a result from outside has the shape that its request calls for: whole paths of
 * its network, in order, and a window for every arc. Missing windows would remove arcs.
 */
export function isAnswerTo(
  { network, goal }: PricingRequest,
  result: PricingResult,
): boolean {
  const { status, paths, reducedCosts, earliest, latest, enumerated } = result;
  const { starts, items } = paths;
  const { source, sink, tail, head } = network;
  if (
    starts.length !== reducedCosts.length + 1 ||
    starts[0] !== 0 ||
    starts.at(-1) !== items.length
  )
    return false;
  for (let path = 0; path < reducedCosts.length; path++) {
    let node = source;
    for (let at = starts[path]; at < starts[path + 1]; at++) {
      if (tail[items[at]] !== node) return false;
      node = head[items[at]];
    }
    if (node !== sink || !Number.isFinite(reducedCosts[path])) return false;
    if (goal === "paths" && reducedCosts[path] < reducedCosts[0]) return false;
  }
  if (goal === "paths" || status !== "exact") return !enumerated;
  return [earliest, latest].every(
    (limits) => limits.length === tail.length && !limits.some(Number.isNaN),
  );
}
