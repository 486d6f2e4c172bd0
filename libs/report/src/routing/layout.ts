import type { Place, RoutingProblem } from "@colgen/model";
import { extent } from "../drawing/axis";
import { project, type Point } from "./projection";
import { layOutMatrix } from "./schematic";

/** The map's width, in its own units. Its height follows the places, within these. */
export const MAP_WIDTH = 1000;
const HEIGHTS = { least: 620, most: 900 };
const MARGIN = 56;

export interface Layout {
  kind: "globe" | "plane" | "schematic";
  height: number;
  /** Map units to one kilometre, or to one unit of x and y. */
  scale: number;
  /** By id, with y downwards. */
  points: Map<string, Point>;
}

/** `former` places are no longer in the problem. They get a point if they have coordinates. */
export function layOut(problem: RoutingProblem, former: readonly Place[] = []): Layout {
  const present = [...problem.depots, ...problem.customers];
  const allHave = (axis: "lat" | "x") =>
    present.every((place) => place[axis] !== undefined) && [
      ...present,
      ...former.filter((place) => place[axis] !== undefined),
    ];
  const onGlobe = allHave("lat");
  if (onGlobe) return fit("globe", onGlobe, project(onGlobe));
  const onPlane = allHave("x");
  if (!onPlane) return fit("schematic", present, layOutMatrix(problem.distances ?? []));
  const points = onPlane.map(({ x = 0, y = 0 }): Point => [x, y]);
  return fit("plane", onPlane, points);
}

function fit(kind: Layout["kind"], places: Place[], points: Point[]): Layout {
  const [left, right] = extent(points.map(([x]) => x));
  const [bottom, top] = extent(points.map(([, y]) => y));
  const tightest = Math.min(
    (MAP_WIDTH - 2 * MARGIN) / (right - left),
    (HEIGHTS.most - 2 * MARGIN) / (top - bottom),
  );
  const scale = Number.isFinite(tightest) ? tightest : 1;
  const height = Math.max(HEIGHTS.least, Math.round((top - bottom) * scale + 2 * MARGIN));
  const place = ([x, y]: Point): Point => [
    +(MAP_WIDTH / 2 + (x - (left + right) / 2) * scale).toFixed(2),
    +(height / 2 - (y - (bottom + top) / 2) * scale).toFixed(2),
  ];
  const byId = new Map(places.map(({ id }, index) => [id, place(points[index])]));
  return { kind, height, scale, points: byId };
}
