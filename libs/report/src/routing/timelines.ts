import type { Visit } from "@colgen/model";
import { renderLegend, renderPanel } from "../drawing/blocks";
import { bar, renderGantt } from "../drawing/gantt";
import { link } from "../drawing/link";
import { h, type Attributes, type Content, type Markup } from "../drawing/markup";
import { amount, counted } from "../drawing/wording";
import type { DrawnRoute, Scene } from "./scene";

/** So many rows fit beside the map. Within that, each stop gets one, with its window. */
const MOST_ITEMISED_ROWS = 26;

export function renderTimelines(scene: Scene): Markup {
  const { routes, time, spotOf } = scene;
  const lanes = routes.map((route) => ({
    key: route.key,
    tip: describeRoute(scene, route),
    colour: route.colour,
    label: h("b.chip", route.number),
    bars: [
      bar(time, "drive", [route.leave, route.back]),
      route.visits.map((visit) =>
        drawVisit(scene, visit, link({ spot: spotOf(visit.customer) })),
      ),
    ],
  }));
  const rows = routes.reduce((sum, { visits }) => sum + 1 + visits.length, 0);
  const itemised = lanes.flatMap((lane, index) => [
    lane,
    ...(rows > MOST_ITEMISED_ROWS ? [] : routes[index].visits).map((visit) => ({
      ...lane,
      spot: spotOf(visit.customer),
      tip: visit.customer.id,
      label: visit.customer.id,
      bars: drawVisit(scene, visit),
    })),
  ]);
  const legend = renderLegend({
    drive: "Drive",
    wait: "Wait",
    service: "Service",
    window: hasWindows(scene) && "Window",
  });
  return renderPanel("Timelines", legend, renderGantt("routes", time, itemised));
}

export function drawVisit({ time }: Scene, visit: Visit, target?: Attributes): Content {
  const { customer, arrive, start, leave } = visit;
  const { open = 0, close = Infinity } = customer;
  return [
    (open > 0 || close < Infinity) && bar(time, "window", [open, close], target),
    start - arrive > 1e-6 && bar(time, "wait", [arrive, start], target),
    bar(time, "service", [start, leave], target),
  ];
}

export function hasWindows({ problem }: Scene): boolean {
  return problem.customers.some(({ open, close }) => open || close !== undefined);
}

export function describeLoad({ load, vehicle: { capacity } }: DrawnRoute): string {
  return amount(load) + (capacity === undefined ? "" : ` of ${amount(capacity)}`);
}

function describeRoute({ time, distance }: Scene, route: DrawnRoute): string {
  return [
    `Route ${route.number}`,
    counted(route.visits.length, "stop"),
    `${time.format(route.leave)}–${time.format(route.back)}`,
    `distance ${distance(route.distance)}`,
    `load ${describeLoad(route)}`,
  ].join(" · ");
}
