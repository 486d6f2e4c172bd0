import { ColgenError, createRandom, type RoutingProblem } from "@colgen/model";
import { between, weighted } from "../draws";
import { oneOf, share } from "../generator-options";
import { DEPOT, drawRegion, positionOf } from "./region";
import { roadMatrices } from "./road-matrices";
import { drawRoadNetwork } from "./road-network";
import { DEPOT_HOURS, FIXED_COST, PROFILES, TRADES, type Trade } from "./trades";

export interface DayOptions {
  customers: number;
  seed: number;
  /** Makes a delivery day of this trade, in place of a problem on a square. */
  trade: Trade;
  /** With `trade`: asymmetric distances and durations from a road network. */
  roads?: boolean;
  /** With `trade`: the share of stops that are at an earlier stop's address. Default 0. */
  sharedAddresses?: number;
}

/** Past this, the two matrices could outgrow the limit on an input file. */
const MOST_CUSTOMERS_ON_ROADS = 4000;

/**
 * A seeded delivery day. The fleet is unlimited and each stop can be served alone.
 * `roads` and `sharedAddresses` leave a seed's towns and orders as they are.
 */
export function generateDay(options: DayOptions): RoutingProblem {
  const { customers: count, seed, trade, roads } = options;
  const profile = PROFILES[oneOf("trade", trade, TRADES)];
  const shared = share("sharedAddresses", options.sharedAddresses ?? 0);
  if (roads && count > MOST_CUSTOMERS_ON_ROADS) {
    const limit = MOST_CUSTOMERS_ON_ROADS.toLocaleString("en");
    const cause = `${count} are more than the limit of ${limit} with --roads`;
    throw new ColgenError("too-large", `customers: ${cause}`);
  }

  const random = createRandom(seed);
  const region = drawRegion(random, profile.radius, count);
  const addressOf: number[] = [];
  const customers = region.addresses.map((_, stop) => {
    const earlier = between(random, 0, stop - 1);
    addressOf.push(random() < shared && stop > 0 ? addressOf[earlier] : stop);
    return {
      id: `s${stop + 1}`,
      ...positionOf(region.addresses[addressOf[stop]]),
      ...weighted(random, profile.windows).hours,
      ...(profile.demands && { demand: between(random, ...profile.demands) }),
      service: between(random, ...profile.service),
    };
  });
  const junctions = [0, ...addressOf.map((address) => 1 + address)];
  const kind = `${trade}${roads ? "-roads" : ""}${shared > 0 ? "-shared" : ""}`;
  return {
    name: `${kind}-${count}-seed-${seed}`,
    depots: [{ id: "depot", ...positionOf(DEPOT), ...DEPOT_HOURS }],
    vehicles: [{ id: "van", ...profile.vehicle, fixedCost: FIXED_COST }],
    customers,
    ...(roads && roadMatrices(drawRoadNetwork(random, region), junctions)),
  };
}
