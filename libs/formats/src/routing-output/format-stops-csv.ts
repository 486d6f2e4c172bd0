import {
  isGeographic,
  traceJourneys,
  type Customer,
  type Journey,
  type RoutingProblem,
  type RoutingResult,
} from "@colgen/model";
import { formatCsv, type Cell } from "../sheet/format-csv";
import { rounded } from "./rounded";

const COLUMNS = [
  "route",
  "vehicle",
  "stop",
  "kind",
  "id",
  "arrive",
  "wait",
  "start",
  "leave",
  "open",
  "close",
  "demand",
  "load",
  "distance",
] as const;

const TIMES = ["arrive", "start", "leave", "open", "close"];

type Row = Partial<Record<(typeof COLUMNS)[number], string | number>> & {
  place: Customer;
};

/** One row a stop, from depot to depot, and then one for each customer left out. */
export function formatStopsCsv(
  problem: RoutingProblem,
  { routes, unserved }: Pick<RoutingResult, "routes" | "unserved">,
): string {
  const onGlobe = isGeographic(problem);
  const onPlane = problem.customers.some(({ x }) => x !== undefined);
  const axes = onGlobe ? (["lat", "lon"] as const) : onPlane ? (["x", "y"] as const) : [];
  const leftOut = new Set(unserved);
  const rows: Row[] = [
    ...traceJourneys(problem, routes).flatMap(rowsOf),
    ...problem.customers
      .filter(({ id }) => leftOut.has(id))
      .map((place) => ({ kind: "unserved", place })),
  ];

  const cellsOf = ({ place, ...row }: Row): Cell[] => {
    const { id, open, close, demand } = place;
    const values = { ...row, id, open, close, demand };
    const cells = COLUMNS.map((column) => {
      const value = values[column];
      if (typeof value !== "number") return value;
      return onGlobe && TIMES.includes(column)
        ? { clock: Math.round(value) }
        : rounded(value);
    });
    return [...cells, ...axes.map((axis) => place[axis])];
  };
  return formatCsv([[...COLUMNS, ...axes], ...rows.map(cellsOf)]);
}

function rowsOf(journey: Journey): Row[] {
  const { depot, leave, back, distanceHome } = journey;
  const rows: Row[] = [
    { kind: "depot", place: depot, leave },
    ...journey.visits.map(({ customer, ...visit }) => ({
      ...visit,
      kind: "customer",
      place: customer,
      wait: visit.start - visit.arrive,
    })),
    { kind: "depot", place: depot, arrive: back, distance: distanceHome },
  ];
  const shared = { route: journey.number, vehicle: journey.vehicle.id };
  return rows.map((row, stop) => ({ ...row, ...shared, stop }));
}
