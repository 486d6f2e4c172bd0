import type { Instance } from "../../instance";
import { longestShift, mostLoad } from "./limits";

/** No feasible route serves more customers. It assumes no triangle inequality. */
export function mostStops(instance: Instance): number {
  const { size, depotCount, duration, demand, service, fleet } = instance;
  const demands = demand.slice(depotCount).sort();
  const inward = new Float64Array(size).fill(Infinity);
  for (let from = depotCount; from < size; from++) {
    for (let to = depotCount; to < size; to++) {
      const time = duration[from * size + to];
      if (from !== to && time < inward[to]) inward[to] = time;
    }
  }

  let most = 0;
  for (const type of fleet.filter(({ count }) => count > 0)) {
    const visits = new Float64Array(size - depotCount);
    let homeward = Infinity;
    for (let place = depotCount; place < size; place++) {
      const leg = Math.min(inward[place], duration[type.depot * size + place]);
      visits[place - depotCount] = leg + service[place];
      homeward = Math.min(homeward, duration[place * size + type.depot]);
    }
    if (homeward === Infinity) continue;
    const byLoad = countWithin(demands, mostLoad(type));
    const byTime = countWithin(visits.sort(), longestShift(instance, type) - homeward);
    most = Math.max(most, Math.min(byLoad, byTime));
  }
  return most;
}

/** How many of the first amounts fit in the limit together. */
function countWithin(amounts: Float64Array, limit: number): number {
  let sum = 0;
  const over = amounts.findIndex((amount) => (sum += amount) > limit);
  return over < 0 ? amounts.length : over;
}
