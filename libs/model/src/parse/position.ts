import { LARGEST_NUMBER } from "../limits";
import type { Place } from "../routing-problem";
import type { Fields } from "./records";
import { readBetween } from "./scalars";

type Position = Pick<Place, "x" | "y" | "lat" | "lon">;

export const POSITION: Fields<Position> = {
  x: readBetween(-LARGEST_NUMBER, LARGEST_NUMBER),
  y: readBetween(-LARGEST_NUMBER, LARGEST_NUMBER),
  lat: readBetween(-90, 90),
  lon: readBetween(-180, 180),
};

/** What the positions of a problem must agree with. */
interface Origin {
  /** Whether the first place has `lat` and `lon`. */
  onGlobe: boolean;
  /** What messages call that place. */
  first: string;
  /** The field that would make positions needless. */
  matrix: string;
}

const PAIRS = [
  ["x", "y"],
  ["y", "x"],
  ["lat", "lon"],
  ["lon", "lat"],
] as const;

export function halfPair(place: Position): string | undefined {
  const pair = PAIRS.find(([has, lacks]) => has in place && !(lacks in place));
  return pair && `has "${pair[0]}" but no "${pair[1]}"`;
}

export function unplaced(
  place: Position,
  { onGlobe, first, matrix }: Origin,
): string | undefined {
  const [plane, globe] = ['"x" and "y"', '"lat" and "lon"'];
  if (place.x !== undefined && place.lat !== undefined) {
    return `has both ${plane}, and ${globe}; keep one pair`;
  }
  if (place.x === undefined && place.lat === undefined) {
    return `has no position; give it ${plane}, or ${globe}, or give "${matrix}"`;
  }
  if (onGlobe === (place.lat !== undefined)) return undefined;
  const [own, other] = onGlobe ? [plane, globe] : [globe, plane];
  return `has ${own}, but the first ${first} has ${other}; use one kind throughout`;
}
