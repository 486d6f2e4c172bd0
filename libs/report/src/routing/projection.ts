import type { Place } from "@colgen/model";

/** East and north, or x and y. */
export type Point = [number, number];

/** The IUGG's mean radius. */
const EARTH_RADIUS_KM = 6371.0088;

const { sin, cos, atan2, hypot } = Math;

/**
 * Azimuthal equidistant about the places' centre, in km. It has north up, a true scale
 * over a region, and no seam at the antimeridian.
 */
export function project(places: readonly Place[]): Point[] {
  const angles = places.map(({ lat = 0, lon = 0 }) =>
    [lat, lon].map((degrees) => (degrees * Math.PI) / 180),
  );
  let [x, y, z] = [0, 0, 0];
  for (const [lat, lon] of angles) {
    x += cos(lat) * cos(lon);
    y += cos(lat) * sin(lon);
    z += sin(lat);
  }
  const [midLat, midLon] = [atan2(z, hypot(x, y)), atan2(y, x)];
  return angles.map(([lat, lon]) => {
    const turn = lon - midLon;
    const east = cos(lat) * sin(turn);
    const north = cos(midLat) * sin(lat) - sin(midLat) * cos(lat) * cos(turn);
    const up = sin(midLat) * sin(lat) + cos(midLat) * cos(lat) * cos(turn);
    const side = hypot(east, north);
    const stretch = EARTH_RADIUS_KM * (side > 0 ? atan2(side, up) / side : 1);
    return [east * stretch, north * stretch];
  });
}
