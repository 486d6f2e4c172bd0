import type { Random } from "@colgen/model";
import { uniform } from "../draws";
import { DEPOT, kilometres, type Point, type Region } from "./region";

/** In whole hundredths of a kilometre and of a minute, so that sums are exact. */
export interface Road {
  to: number;
  length: number;
  time: number;
}

/** The roads out of each junction: the depot, the addresses, then the towns' centres. */
export type RoadNetwork = Road[][];

export const ROAD_UNITS = 100;

/** With six, the nearest neighbours in each sector join all points: a Yao graph. */
const SECTORS = 6;
/** A local road is a street for this far, and a country road beyond. */
const STREET_KM = 1;
const ONE_WAY_SHARE = 0.4;
const AROUND_THE_BLOCK_KM = [0.2, 0.8] as const;
const SPEED_KMH = { street: 28, country: 50, trunk: 80, back: 40 };
/** A road's length over the straight line. */
const WINDING = { local: [1.05, 1.35], trunk: [1.05, 1.2], back: 1.6 } as const;

export function drawRoadNetwork(
  random: Random,
  { addresses, towns }: Region,
): RoadNetwork {
  const junctions = [DEPOT, ...addresses, ...towns];
  const network: RoadNetwork = junctions.map(() => []);
  const straight = (a: number, b: number) => kilometres(junctions[a], junctions[b]);
  const add = (from: number, to: number, km: number, hours: number) =>
    network[from].push({
      to,
      length: Math.ceil(ROAD_UNITS * km),
      time: Math.ceil(ROAD_UNITS * 60 * hours),
    });
  const addBothWays = (a: number, b: number, km: number, speed: number) => {
    add(a, b, km, km / speed);
    add(b, a, km, km / speed);
  };

  for (const pair of neighbouringPairs(junctions)) {
    const [from, to] = random() < 0.5 ? pair : pair.toReversed();
    const km = straight(from, to) * uniform(random, ...WINDING.local);
    const street = Math.min(km, STREET_KM);
    const hours = street / SPEED_KMH.street + (km - street) / SPEED_KMH.country;
    const detour = random() < ONE_WAY_SHARE ? uniform(random, ...AROUND_THE_BLOCK_KM) : 0;
    add(from, to, km, hours);
    add(to, from, km + detour, hours + detour / SPEED_KMH.street);
  }

  const hubs = [0, ...towns.map((_, town) => 1 + addresses.length + town)];
  for (const [a, b] of neighbouringPairs(hubs.map((hub) => junctions[hub]))) {
    const km = straight(hubs[a], hubs[b]) * uniform(random, ...WINDING.trunk);
    addBothWays(hubs[a], hubs[b], km, SPEED_KMH.trunk);
  }

  // Seldom the fastest way, a back road caps the time to the depot, and so keeps a day feasible.
  for (let address = 1; address <= addresses.length; address++) {
    addBothWays(0, address, WINDING.back * straight(0, address), SPEED_KMH.back);
  }
  return network;
}

/** Each point with its nearest in each sector of the compass; each pair once. */
function neighbouringPairs(points: Point[]): [number, number][] {
  const pairs = new Map<string, [number, number]>();
  points.forEach((point, from) => {
    const nearest = new Map<number, { to: number; km: number }>();
    points.forEach((other, to) => {
      if (to === from) return;
      const angle = Math.atan2(other.north - point.north, other.east - point.east);
      const sector = Math.floor(SECTORS * (angle / (2 * Math.PI) + 1)) % SECTORS;
      const km = kilometres(point, other);
      if (km < (nearest.get(sector)?.km ?? Infinity)) nearest.set(sector, { to, km });
    });
    for (const { to } of nearest.values()) {
      const pair: [number, number] = from < to ? [from, to] : [to, from];
      pairs.set(pair.join(), pair);
    }
  });
  return [...pairs.values()];
}
