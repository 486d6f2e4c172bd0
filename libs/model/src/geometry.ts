// For formulations. The checkers measure by code of their own.
import type { Matrix, Place } from "./routing-problem";

const EARTH_RADIUS_KM = 6371.0088;

type Point = Pick<Place, "x" | "y" | "lat" | "lon">;

/** Between places, by number. */
export type Measure = (from: number, to: number) => number;

/** By from × size + to, in memory that threads can share. */
export function tabulate(size: number, measure: Measure): Float64Array {
  const values = new Float64Array(new SharedArrayBuffer(8 * size * size));
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) values[from * size + to] = measure(from, to);
  }
  return values;
}

/** Infinity is no way. */
export function flattenMatrix(matrix: Matrix): Float64Array {
  return tabulate(matrix.length, (from, to) => matrix[from][to] ?? Infinity);
}

export function straightLine(places: readonly Point[]): Measure {
  const x = Float64Array.from(places, (place) => place.x ?? 0);
  const y = Float64Array.from(places, (place) => place.y ?? 0);
  return (from, to) => {
    const across = x[from] - x[to];
    const up = y[from] - y[to];
    return Math.sqrt(across * across + up * up);
  };
}

/** In kilometres. */
export function greatCircle(places: readonly Point[]): Measure {
  const radians = (degrees = 0) => (degrees * Math.PI) / 180;
  const lat = Float64Array.from(places, (place) => radians(place.lat));
  const lon = Float64Array.from(places, (place) => radians(place.lon));
  const cosLat = lat.map(Math.cos);
  return (from, to) => {
    const north = Math.sin(Math.abs(lat[from] - lat[to]) / 2);
    const east = Math.sin(Math.abs(lon[from] - lon[to]) / 2);
    const haversine = north * north + cosLat[from] * cosLat[to] * east * east;
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
  };
}
