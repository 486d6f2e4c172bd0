import {
  flattenMatrix,
  greatCircle,
  type Matrix,
  straightLine,
  tabulate,
  type TransitPlace,
} from "@colgen/model";

/** By from × places + to. `usualSpeed` is for places on the globe. */
export function travelMinutes(
  places: readonly TransitPlace[],
  matrix: Matrix | undefined,
  speed: number | undefined,
  usualSpeed: number,
): Float64Array {
  if (matrix) return flattenMatrix(matrix);
  const onGlobe = places[0].lat !== undefined;
  const measure = onGlobe ? greatCircle(places) : straightLine(places);
  const pace = 60 / (speed ?? (onGlobe ? usualSpeed : 60));
  return tabulate(places.length, (from, to) => measure(from, to) * pace);
}
