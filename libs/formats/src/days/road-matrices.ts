import type { Matrix } from "@colgen/model";
import { ROAD_UNITS, type RoadNetwork } from "./road-network";

/**
 * Kilometres and minutes between `places`, which are junctions. Both are of the fastest
 * way, as a routing engine gives them, so only durations keep the triangle inequality.
 */
export function roadMatrices(
  network: RoadNetwork,
  places: number[],
): { distances: Matrix; durations: Matrix } {
  const distances: Matrix = [];
  const durations: Matrix = [];
  for (const from of places) {
    const { lengths, times } = fastestWays(network, from);
    distances.push(places.map((to) => lengths[to] / ROAD_UNITS));
    durations.push(places.map((to) => times[to] / ROAD_UNITS));
  }
  return { distances, durations };
}

/** By Bellman, Ford and Moore. */
function fastestWays(network: RoadNetwork, origin: number) {
  const lengths = new Float64Array(network.length);
  const times = new Float64Array(network.length).fill(Infinity);
  const isQueued = new Uint8Array(network.length);
  const queue = [origin];
  times[origin] = 0;
  for (const from of queue) {
    isQueued[from] = 0;
    for (const { to, length, time } of network[from]) {
      if (times[from] + time >= times[to]) continue;
      times[to] = times[from] + time;
      lengths[to] = lengths[from] + length;
      if (!isQueued[to]) queue.push(to);
      isQueued[to] = 1;
    }
  }
  return { lengths, times };
}
