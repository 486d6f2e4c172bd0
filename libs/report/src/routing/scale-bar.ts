import { roundStep } from "../drawing/axis";

/** In map units. A round distance makes the bar up to 2.5 times as long. */
const SHORTEST = 80;

/** For Node, and for the page as it zooms. `scale` is map units to one of distance. */
export function measureScaleBar(scale: number, isGlobe: boolean) {
  const distance = roundStep(SHORTEST / scale);
  const [value, unit] =
    isGlobe && distance < 1 ? [1000 * distance, " m"] : [distance, isGlobe ? " km" : ""];
  return {
    path: `M0 -7V0H${(distance * scale).toFixed(1)}V-7`,
    label: `${+value.toPrecision(1)}${unit}`,
  };
}
