import type { Place } from "../routing-problem";

/** The IUGG's mean radius. */
const EARTH_RADIUS_KM = 6371.0088;

export function straightLine(a: Place, b: Place): number {
  const dx = (a.x ?? 0) - (b.x ?? 0);
  const dy = (a.y ?? 0) - (b.y ?? 0);
  return Math.sqrt(dx * dx + dy * dy);
}

export function greatCircle(a: Place, b: Place): number {
  const [latA, lonA, latB, lonB] = [a.lat, a.lon, b.lat, b.lon].map(
    (degrees = 0) => (degrees * Math.PI) / 180,
  );
  const haversine = (angle: number) => Math.sin(angle / 2) ** 2;
  const central =
    haversine(latB - latA) + Math.cos(latA) * Math.cos(latB) * haversine(lonB - lonA);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, central)));
}
