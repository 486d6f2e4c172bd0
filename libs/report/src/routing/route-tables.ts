import type { Customer, Visit } from "@colgen/model";
import { renderLedger, renderMeter, renderPanel, renderTable } from "../drawing/blocks";
import { renderTicks } from "../drawing/gantt";
import { link } from "../drawing/link";
import { h, type Content, type Markup } from "../drawing/markup";
import { amount, amountsLike } from "../drawing/wording";
import { describeWindow, type DrawnRoute, type Scene } from "./scene";
import { describeLoad, drawVisit, hasWindows } from "./timelines";

export function renderRouteTables(scene: Scene): Content {
  const { routes, unserved, time, distance } = scene;
  const money = amountsLike(
    routes.map(({ cost }) => cost),
    2,
  );
  const ledger = renderLedger<DrawnRoute>(
    [
      { name: "Route", style: "key", cell: ({ number }) => h("b.chip", number) },
      { name: "Vehicle", style: "text wide", cell: ({ vehicle }) => vehicle.id },
      { name: "Depot", style: "text wide", cell: ({ depot }) => depot.id },
      { name: "Stops", cell: ({ visits }) => visits.length },
      { name: "Leaves", style: "wide", cell: ({ leave }) => time.format(leave) },
      { name: "Back", style: "wide", cell: ({ back }) => time.format(back) },
      { name: "Distance", style: "wide", cell: (route) => distance(route.distance) },
      { name: "Load", style: "load", cell: drawLoad },
      { name: "Cost", cell: ({ cost }) => money(cost) },
    ],
    routes,
    (route) => ({
      key: route.key,
      colour: route.colour,
      details: renderStops(scene, route),
    }),
  );
  return [
    routes.length > 0 && renderPanel("Routes and their stops", false, ledger),
    unserved.length > 0 &&
      renderPanel(scene.hasPlan ? "Unserved" : "Customers", false, renderUnserved(scene)),
  ];
}

function drawLoad(route: DrawnRoute): Content {
  const { capacity } = route.vehicle;
  return [
    describeLoad(route),
    capacity !== undefined && renderMeter(route.load / capacity),
  ];
}

function renderStops(scene: Scene, route: DrawnRoute): Content {
  const { time, spotOf } = scene;
  const tipOf = ({ customer, start }: Visit) =>
    [
      customer.id,
      `route ${route.number}`,
      `served at ${time.format(start)} (${describeWindow(scene, customer)})`,
      `demand ${amount(customer.demand ?? 0)}`,
    ].join(" · ");
  const table = renderTable<Visit>(
    [
      { name: "#", style: "key", cell: (_, index) => index + 1 },
      { name: "Customer", style: "text", cell: ({ customer }) => customer.id },
      { name: "Arrive", style: "wide", cell: ({ arrive }) => time.format(arrive) },
      { name: "Start", cell: ({ start }) => time.format(start) },
      { name: "Leave", style: "wide", cell: ({ leave }) => time.format(leave) },
      hasWindows(scene) && {
        name: "Window",
        cell: ({ customer }) => describeWindow(scene, customer),
      },
      { name: "Demand", style: "wide", cell: (at) => amount(at.customer.demand ?? 0) },
      { name: "Load", cell: ({ load }) => amount(load) },
      {
        name: renderTicks(time),
        style: "strip wide",
        cell: (visit) => h("svg", { "aria-hidden": "true" }, drawVisit(scene, visit)),
      },
    ],
    route.visits,
    (visit) => link({ key: route.key, spot: spotOf(visit.customer), tip: tipOf(visit) }),
  );
  const { vehicle, depot, leave, back, distance } = route;
  const trip =
    `${vehicle.id} leaves ${depot.id} at ${time.format(leave)}, ` +
    `drives ${scene.distance(distance)} and is back at ${time.format(back)}.`;
  return [h("p.caption.narrow", trip), table];
}

function renderUnserved(scene: Scene): Markup {
  const { unserved, hasPlan, spotOf } = scene;
  return renderTable<Customer>(
    [
      { name: "Customer", style: "text", cell: ({ id }) => id },
      { name: "Window", cell: (customer) => describeWindow(scene, customer) },
      { name: "Demand", cell: ({ demand = 0 }) => amount(demand) },
      {
        name: "Penalty",
        cell: ({ penalty }) => (penalty === undefined ? "required" : amount(penalty)),
      },
    ],
    unserved,
    (customer) =>
      link({ spot: spotOf(customer), tip: customer.id + (hasPlan ? " · unserved" : "") }),
  );
}
