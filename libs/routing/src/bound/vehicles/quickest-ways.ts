import type { Instance } from "../../instance";

/** A lower bound on the time from the end of one customer's service to the arrival at another. */
export type QuickestWay = (from: number, to: number) => number;

/** Up to here, Floyd and Warshall's method takes a few milliseconds. */
const EXACT_PLACES = 130;

/** The way may lead through any other customers, which can be quicker than the link. */
export function findQuickestWays(instance: Instance): QuickestWay {
  return instance.size <= EXACT_PLACES ? allWays(instance) : linkOrDetour(instance);
}

function allWays({ size, depotCount, duration, service }: Instance): QuickestWay {
  const ways = Float64Array.from(duration);
  for (let via = depotCount; via < size; via++) {
    for (let from = depotCount; from < size; from++) {
      const served = ways[from * size + via] + service[via];
      for (let to = depotCount; to < size; to++) {
        const time = served + ways[via * size + to];
        if (time < ways[from * size + to]) ways[from * size + to] = time;
      }
    }
  }
  return (from, to) => ways[from * size + to];
}

/** A detour drives to some customer and serves it, and at last drives from some customer. */
export function linkOrDetour(instance: Instance): QuickestWay {
  const { size, depotCount, duration, service } = instance;
  const leaving = new Float64Array(size).fill(Infinity);
  const arriving = new Float64Array(size).fill(Infinity);
  for (let from = depotCount; from < size; from++) {
    for (let to = depotCount; to < size; to++) {
      if (from === to) continue;
      const time = duration[from * size + to];
      if (time + service[to] < leaving[from]) leaving[from] = time + service[to];
      if (time < arriving[to]) arriving[to] = time;
    }
  }
  return (from, to) => Math.min(duration[from * size + to], leaving[from] + arriving[to]);
}
