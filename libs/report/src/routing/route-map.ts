import { renderLegend, renderPanel } from "../drawing/blocks";
import { link } from "../drawing/link";
import { h, type Content, type Markup } from "../drawing/markup";
import { dot, label, pathThrough, renderMap } from "./map-frame";
import type { DrawnRoute, Scene } from "./scene";

export function renderRouteMap(scene: Scene): Markup {
  const { layout, routes, unserved, hasPlan, spotOf } = scene;
  const legend = renderLegend({
    depot: "Depot",
    stop: "Customer",
    leg: routes.length > 0 && "To or from the depot",
    unserved: hasPlan && unserved.length > 0 && "Unserved",
  });
  const leftOut = unserved.map((customer) => {
    const target = link({ spot: spotOf(customer) });
    return [
      dot(layout, hasPlan ? "unserved" : "stop.plain", customer.id, target),
      hasPlan && dot(layout, "hollow", customer.id),
      label(layout, customer.id, target),
    ];
  });
  const title = hasPlan ? "Routes" : "Places";
  const map = renderMap(layout, `Map of the ${title.toLowerCase()}`, [
    routes.map((route) => drawTargets(scene, route)),
    routes.map((route) => drawLines(scene, route)),
    routes.map((route) => drawStops(scene, route)),
    routes.map((route) => drawNumber(scene, route)),
    leftOut,
    drawDepots(scene),
  ]);
  return renderPanel(title, legend, map);
}

export function drawDepots({ problem, layout }: Scene): Content {
  return problem.depots.map(({ id }, index) =>
    h("g.depots", link({ spot: `depot${index}`, tip: `Depot ${id}` }), [
      dot(layout, "depot-rim", id),
      dot(layout, "depot", id),
      label(layout, id),
    ]),
  );
}

/** Unseen and wide, for fingers. They lie under all that is seen, which wins. */
function drawTargets({ layout }: Scene, { key, visits }: DrawnRoute): Markup {
  const ids = visits.map(({ customer }) => customer.id);
  return h("path.target", { d: `${pathThrough(layout, ids)}h.001`, ...link({ key }) });
}

function drawLines({ layout }: Scene, { key, colour, depot, visits }: DrawnRoute) {
  const ids = visits.map(({ customer }) => customer.id);
  return h(`g.route.${colour}`, link({ key }), [
    h("path.leg", { d: pathThrough(layout, [ids[0], depot.id, ids[ids.length - 1]]) }),
    h("path.line", { d: pathThrough(layout, ids) }),
  ]);
}

/** Colours repeat, and paper may have none. The number sits on the longest leg, clear of stops. */
function drawNumber({ layout }: Scene, route: DrawnRoute): Markup {
  const { key, colour, number, depot, visits } = route;
  const ids = visits.map(({ customer }) => customer.id);
  // Legs at the depot crowd each other, so only the shortest routes use one.
  const points = (ids.length > 2 ? ids : [depot.id, ...ids]).map(
    (id) => layout.points.get(id) ?? [0, 0],
  );
  const legs = points.slice(1).map(([x, y], index) => {
    const [fromX, fromY] = points[index];
    const [midX, midY] = [x + fromX, y + fromY].map((sum) => (sum / 2).toFixed(2));
    return { x: midX, y: midY, length: Math.hypot(x - fromX, y - fromY) };
  });
  const { x, y } = legs.reduce((a, b) => (b.length > a.length ? b : a));
  return h(`g.route.number.${colour}`, link({ key }), [
    h("path", { d: `M${x} ${y}h.001` }),
    h("text", { x, y, dy: ".35em" }, number),
  ]);
}

function drawStops({ layout, spotOf }: Scene, { key, colour, visits }: DrawnRoute) {
  const stops = visits.map(({ customer }) => {
    const target = link({ spot: spotOf(customer) });
    return [dot(layout, "stop", customer.id, target), label(layout, customer.id, target)];
  });
  return h(`g.route.${colour}`, link({ key }), stops);
}
