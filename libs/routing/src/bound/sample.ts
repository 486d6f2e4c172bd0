import { cyclesOf, type Neighbourhoods } from "@colgen/labeling";
import type { Random } from "../search/random";
import type { Arcs } from "./arcs";
import type { Sample } from "./curvature";
import type { Table } from "./table";

const ROUTES_PER_VEHICLE = 60;
const LEAST_ROUTES = 100;
const LONGEST_CYCLE = 10;
const MOST_NEIGHBOURS = 8;

/** Draws routes from a softened table. `entropy` is by customer: the bits that its next arc takes to choose. */
export function drawSample(
  table: Table,
  arcs: Arcs,
  vehicles: number,
  random: Random,
): Sample & { entropy: Float64Array } {
  const bits = new Float64Array(arcs.nodes - 1);
  const visits = new Float64Array(arcs.nodes);
  const length =
    vehicles > 0
      ? Math.min(3 * arcs.nodes, LEAST_ROUTES + Math.ceil(ROUTES_PER_VEHICLE * vehicles))
      : 0;
  const routes = Array.from({ length }, () => table.draw(random, bits)).filter(
    (route) => route.length > 0,
  );
  for (const route of routes) for (const arc of route) visits[arcs.head[arc]]++;
  const entropy = bits.map((sum, customer) => sum / (visits[customer] || 1));
  return { arcs, routes, vehicles, entropy };
}

/**
 * Grows ng-sets against the short cycles that a sample has most often. `room` is the share that
 * the table may grow by, and each new neighbour is taken to double one customer's part of it.
 */
export function barCycles(
  { arcs, routes }: Sample,
  neighbourhoods: Neighbourhoods,
  room: number,
): void {
  const cycles = new Map<string, { nodes: number[]; count: number }>();
  for (const route of room > 0 ? routes.slice(0, LEAST_ROUTES + routes.length / 6) : []) {
    const customers = route.map((arc) => arcs.head[arc]);
    for (const [first, last] of cyclesOf(customers)) {
      if (last - first > LONGEST_CYCLE) continue;
      const nodes = customers.slice(first, last + 1);
      const cycle = cycles.get(nodes.join()) ?? { nodes, count: 0 };
      cycles.set(nodes.join(), cycle);
      cycle.count++;
    }
  }
  const harm = ({ nodes, count }: { nodes: number[]; count: number }) =>
    count / nodes.length ** 2;
  let added = 0;
  for (const { nodes, count } of [...cycles.values()].sort((a, b) => harm(b) - harm(a))) {
    if (added >= Math.min(1, room) * arcs.nodes) break;
    if (count > 1 && neighbourhoods.bar(nodes, [0, nodes.length - 1], MOST_NEIGHBOURS))
      added += nodes.length - 2;
  }
}
