import type { Random } from "@colgen/model";
import { between, normal, uniform, weighted } from "../draws";

/** In km from the depot. */
export interface Point {
  east: number;
  north: number;
}

interface Town extends Point {
  /** The standard deviation of its addresses from its centre, in km. */
  spread: number;
  weight: number;
}

export interface Region {
  towns: Point[];
  addresses: Point[];
}

export const DEPOT: Point = { east: 0, north: 0 };

const RURAL_SHARE = 0.2;
// These lengths are in radii of the region.
const NEAREST_TOWN = 0.2;
const TOWN_SPREADS = [0.04, 0.13] as const;
const RURAL_SPREAD = 0.48;
const FARTHEST_ADDRESS = 1.5;

/** An arbitrary place inland. */
const DEPOT_POSITION = { lat: 50, lon: 10 };
const KM_PER_DEGREE = 111.195;

/** Towns of unequal size around the depot, and scattered addresses between them. */
export function drawRegion(random: Random, radius: number, count: number): Region {
  const fewestTowns = 2 + Math.round(Math.sqrt(count) / 6);
  const towns = Array.from(
    { length: between(random, fewestTowns, fewestTowns + 2) },
    () => drawTown(random, radius),
  );
  const countryside = { ...DEPOT, spread: RURAL_SPREAD * radius };
  const addresses: Point[] = [];
  while (addresses.length < count) {
    const { east, north, spread } =
      random() < RURAL_SHARE ? countryside : weighted(random, towns);
    const address = {
      east: east + spread * normal(random),
      north: north + spread * normal(random),
    };
    if (kilometres(DEPOT, address) <= FARTHEST_ADDRESS * radius) addresses.push(address);
  }
  return { towns, addresses };
}

function drawTown(random: Random, radius: number): Town {
  const distance = radius * uniform(random, NEAREST_TOWN, 1);
  const bearing = uniform(random, 0, 2 * Math.PI);
  return {
    east: distance * Math.sin(bearing),
    north: distance * Math.cos(bearing),
    spread: radius * uniform(random, ...TOWN_SPREADS),
    weight: uniform(random, 1, 4),
  };
}

export function kilometres(a: Point, b: Point): number {
  return Math.sqrt((a.east - b.east) ** 2 + (a.north - b.north) ** 2);
}

/** To five decimals, which is about a metre. */
export function positionOf({ east, north }: Point): { lat: number; lon: number } {
  const { lat, lon } = DEPOT_POSITION;
  const kmPerDegreeEast = KM_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
  return {
    lat: Number((lat + north / KM_PER_DEGREE).toFixed(5)),
    lon: Number((lon + east / kmPerDegreeEast).toFixed(5)),
  };
}
