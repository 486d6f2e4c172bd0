import {
  ColgenError,
  createRandom,
  LIMITS,
  type Customer,
  type Depot,
  type Random,
  type RoutingProblem,
  type Vehicle,
} from "@colgen/model";
import { generateDay, type DayOptions } from "./days/generate-day";
import { TRADES, type Trade } from "./days/trades";
import { between } from "./draws";
import { oneOf, refuse, share, whole } from "./generator-options";
import { flagOf } from "./refuse-options";
import {
  hombergerScale,
  HORIZONS,
  SOLOMON_SCALE,
  type Horizon,
  type Scale,
  type Widths,
} from "./routing-scales";

export { HORIZONS, TRADES, type Trade, type Widths };
export const LAYOUTS = ["random", "clustered", "mixed"] as const;
export const WINDOWS = ["none", "wide", "tight"] as const;

export interface GenerateRoutingOptions extends Partial<DayOptions> {
  customers: number;
  seed: number;
  /** As Solomon's R, C and RC. Default `mixed`. */
  layout?: (typeof LAYOUTS)[number];
  /** Default `tight`, which is also what `true` means. */
  windows?: (typeof WINDOWS)[number] | boolean;
  /** The least and most width of a window, in place of those that `windows` gives. */
  windowWidth?: Widths;
  /** The share of customers that have no window. Default 0. */
  anyTime?: number;
  /** As Homberger's R1, C1 and RC1, or his R2, C2 and RC2. Default: Solomon's scale. */
  horizon?: Horizon;
  /** The least and most demand, in place of the scale's. */
  demands?: Widths;
  /** In place of the scale's, with an unlimited fleet. */
  capacity?: number;
  /** Puts the first depot in a corner. Only without windows. */
  corner?: boolean;
  /** Default 1. */
  depots?: number;
  /** At each depot. Default 1. */
  vehicleTypes?: number;
  /** The share of customers that have a penalty. Default 0; `true` means a half. */
  optional?: number | boolean;
}

const DAY_OPTIONS = ["roads", "sharedAddresses"] as const;
const SQUARE_OPTIONS = [
  "layout",
  "windows",
  "windowWidth",
  "anyTime",
  "horizon",
  "demands",
  "capacity",
  "corner",
  "depots",
  "vehicleTypes",
  "optional",
] as const;

const CLUSTER_SIZE = 10;
const CLUSTER_RADIUS = 8;
const CLUSTERED_SHARE = { random: 0, mixed: 0.5, clustered: 1 };

/** Their product stays within the limit on vehicle types. */
const MOST_DEPOTS = 100;
const MOST_VEHICLE_TYPES = 20;
/** Longer than any day. */
const MOST_WIDTH = 100_000;
const MOST_LOAD = 1e9;

interface Point {
  x: number;
  y: number;
}

/**
 * A seeded problem. Each customer can be served alone from the nearest depot. Without a
 * `horizon` the fleet is unlimited, so the problem is always feasible.
 */
export function generateRouting(options: GenerateRoutingOptions): RoutingProblem {
  if (options.customers > LIMITS.customers) {
    const limit = LIMITS.customers.toLocaleString("en");
    const cause = `${options.customers} are more than the limit of ${limit}`;
    throw new ColgenError("too-large", `customers: ${cause}`);
  }
  whole("customers", options.customers, 1, LIMITS.customers);
  whole("seed", options.seed, 0, Number.MAX_SAFE_INTEGER);
  const { trade } = options;
  if (trade === undefined) {
    refuseGiven(options, DAY_OPTIONS, "needs --trade");
    return generateOnSquare(options);
  }
  refuseGiven(
    options,
    SQUARE_OPTIONS,
    "cannot go with --trade, which sets the places, windows, demands and fleet",
  );
  return generateDay({ ...options, trade });
}

function refuseGiven(
  options: GenerateRoutingOptions,
  names: readonly (keyof GenerateRoutingOptions)[],
  cause: string,
): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) throw new ColgenError("invalid-input", `${flagOf(given)} ${cause}`);
}

function generateOnSquare(options: GenerateRoutingOptions): RoutingProblem {
  const { customers: count, seed } = options;
  const { layout, horizon, windows, depotCount, types, optional, anyTime } =
    settle(options);
  const usual = horizon
    ? hombergerScale(count, horizon, layout === "clustered")
    : SOLOMON_SCALE;
  const { capacity, corner, demands = [1, usual.mostDemand] } = options;
  const scale = capacity === undefined ? usual : { ...usual, capacity, fleet: undefined };
  if (corner && windows !== "none")
    throw refuse("windows", "none, with a corner depot", windows);
  whole("capacity", scale.capacity, 1, MOST_LOAD);
  const largest = Math.round(scale.capacity * (types > 1 ? 1.5 : 1));
  whole("demands", demands[1], whole("demands", demands[0], 0, largest), largest);
  const { side, day, service } = scale;
  const widths = windows !== "none" && (options.windowWidth ?? scale.widths[windows]);
  const random = createRandom(seed);

  const depots = Array.from({ length: depotCount }, (_, index) => ({
    id: depotCount === 1 ? "depot" : `depot-${index + 1}`,
    ...(index === 0
      ? { x: corner ? 0 : side / 2, y: corner ? 0 : side / 2 }
      : anywhere(random, side)),
    ...(widths && { open: 0, close: day }),
  }));
  const points = scatter(random, side, count, CLUSTERED_SHARE[layout]);
  const customers = points.map((point, index): Customer => {
    const reach = Math.ceil(Math.min(...depots.map((depot) => distance(depot, point))));
    // A draw for a share of 0 would change the problem that a seed gives.
    const isAnyTime = anyTime > 0 && random() < anyTime;
    return {
      id: String(index + 1),
      ...point,
      ...(widths && !isAnyTime && timeWindow(random, scale, reach, widths)),
      demand: between(random, ...demands),
      ...(widths && { service }),
      // Around what a visit adds to a shared route, so that some pay and some do not.
      ...(random() < optional && { penalty: between(random, 1, 10 + reach) }),
    };
  });
  const vehicles = depots.flatMap((depot) =>
    fleetAt(depot, scale, types, depotCount > 1),
  );
  const kind = horizon ? `${layout}-${horizon}` : layout;
  return { name: `${kind}-${count}-seed-${seed}`, depots, vehicles, customers };
}

function settle(options: GenerateRoutingOptions) {
  const { layout = "mixed", horizon, optional = 0, anyTime = 0, windowWidth } = options;
  const { windows: given = true } = options;
  const windows = oneOf("windows", given === true ? "tight" : given || "none", WINDOWS);
  if (windowWidth) {
    if (windows === "none") throw refuse("windows", "some, to give a width to", windows);
    const least = whole("windowWidth", windowWidth[0], 0, MOST_WIDTH);
    whole("windowWidth", windowWidth[1], least, MOST_WIDTH);
  }
  return {
    layout: oneOf("layout", layout, LAYOUTS),
    horizon: horizon && oneOf("horizon", horizon, HORIZONS),
    windows,
    depotCount: whole("depots", options.depots ?? 1, 1, MOST_DEPOTS),
    types: whole("vehicleTypes", options.vehicleTypes ?? 1, 1, MOST_VEHICLE_TYPES),
    optional: share("optional", typeof optional === "boolean" ? +optional / 2 : optional),
    anyTime: share("anyTime", anyTime),
  };
}

function anywhere(random: Random, side: number, margin = 0): Point {
  const coordinate = () => between(random, margin, side - margin);
  return { x: coordinate(), y: coordinate() };
}

function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

function scatter(
  random: Random,
  side: number,
  count: number,
  clusteredShare: number,
): Point[] {
  const clusters = Math.ceil((count * clusteredShare) / CLUSTER_SIZE);
  const centres = Array.from({ length: clusters }, () =>
    anywhere(random, side, CLUSTER_RADIUS),
  );
  // The difference of two draws is densest at the centre.
  const offset = () =>
    between(random, 0, CLUSTER_RADIUS) - between(random, 0, CLUSTER_RADIUS);
  return Array.from({ length: count }, () => {
    if (random() >= clusteredShare) return anywhere(random, side);
    const { x, y } = centres[between(random, 0, clusters - 1)];
    return { x: x + offset(), y: y + offset() };
  });
}

/** Centred on a time when a vehicle can be there, and still get home. */
function timeWindow(random: Random, scale: Scale, reach: number, widths: Widths) {
  const latest = scale.day - scale.service - reach;
  const centre = between(random, reach, latest);
  const half = Math.round(between(random, ...widths) / 2);
  return { open: Math.max(0, centre - half), close: Math.min(latest, centre + half) };
}

/** Larger types cost more to send and to drive, but less for each unit they carry. */
function fleetAt(
  depot: Depot,
  scale: Scale,
  types: number,
  severalDepots: boolean,
): Vehicle[] {
  return Array.from({ length: types }, (_, index) => {
    const name = types === 1 ? "van" : `size-${index + 1}`;
    const size = types === 1 ? 1 : 0.5 + index / (types - 1);
    return {
      id: severalDepots ? `${depot.id}-${name}` : name,
      depot: depot.id,
      ...(scale.fleet && { count: scale.fleet }),
      capacity: Math.round(scale.capacity * size),
      ...(types > 1 && {
        fixedCost: Math.round(10 + 30 * size),
        costPerDistance: Math.round(70 + 30 * size) / 100,
      }),
    };
  });
}
