import { findCostGrid } from "@colgen/engine";
import { type Lists, packLists } from "@colgen/labeling";
import { loadsOf, vehiclesFor } from "../formulation/capacity-cuts";
import type { CostRange } from "../formulation/cost-range";
import type { Survey } from "../formulation/formulate";
import type { Instance } from "../instance";
import { Random } from "../search/random";
import { type Arcs, nearArcs } from "./arcs";
import { cellsOf, createGrids, type Grid, type Resource, visitsOf } from "./grid";
import { buildStateGraph, type StateGraph } from "./state-graph";
import { Table } from "./table";
import { mostStops } from "./vehicles/most-stops";

/** The routes that an ascent prices: ng-routes on grids, coarse ones while it is hot. */
export interface Relaxation {
  readonly instance: Instance;
  readonly resource: Resource;
  readonly coarse: readonly Grid[];
  readonly fine: readonly Grid[];
  /** The arcs to start from. */
  readonly near: Arcs;
  /** ng-sets that remember nothing. */
  readonly forgetful: Lists;
  readonly table: Table;
  readonly random: Random;
  /** As capacity cuts count them. */
  readonly loads: Float64Array;
  /** About what a stop costs, and about how many routes a plan has. */
  readonly unit: number;
  readonly routes: number;
  /** No route has more customers. */
  readonly stops: number;
  /** What the table may grow to by memory: its size, and its bytes. */
  readonly size: number;
  readonly bytes: number;
  /** Whether the search is unlikely to add much, so that the ascent should take its time. */
  readonly isThorough: boolean;
  /** Puts these routes in the table; with no memory at all, if it has no room for theirs. */
  load(grids: readonly Grid[], arcs: Arcs, neighbours: Lists): StateGraph;
  /** Whether the table has room for every arc of these grids. */
  holdsAll(grids: readonly Grid[]): boolean;
  /** Called between steps, so that other work can take a turn. */
  pause(): void;
}

/** Steps for each stop of a typical route. Rounding down loses half a step at each. */
const STEPS_PER_STOP = { coarse: 8, least: 3, fine: 50 };
/** The arcs of a customer in the table. */
const ARCS = 14;
/** A table's bytes for each step of each customer, with room for memory. */
const BYTES_PER_STEP = 50;
/** And for each edge of a table of all arcs, with the states of memory and the cuts' entries. */
const BYTES_PER_EDGE = 400;
const NEAREST = 8;
/** What the table may grow to: at most, and by the customers and their square. */
const SIZE = { most: 2e7, linear: 5e4, square: 600 };
/** With so many stops on a timed route, labeling crawls. It copes with fewer customers, and more need the time to cool. */
const THOROUGH = { stops: 24, least: 50, most: 150 };
/** Against the median share of the cost. */
const OUTLIER = 10;
/** Of the fixed costs: the least that counts as the stops' own, where no load shares them out. */
const FIXED_SHARE = 0.2;

/** Undefined where there is nothing to price, or no room for it. */
export function relax(
  instance: Instance,
  { reaches, range }: Survey,
  { routes, bytes, pause }: Pick<Relaxation, "routes" | "bytes" | "pause">,
): Relaxation | undefined {
  const { size, depotCount, distance, fleet } = instance;
  const count = size - depotCount;
  const loads = loadsOf(instance);
  const unit = unitOf(instance, range, routes);
  const resource = chooseResource(instance, loads, routes);
  const stops = mostStops(instance);
  const typical = count / routes;
  const isThorough =
    instance.timed &&
    typical >= THOROUGH.stops &&
    count >= THOROUGH.least &&
    count <= THOROUGH.most;
  const usual = Math.min(SIZE.most, SIZE.linear * count, SIZE.square * count ** 2);
  const tableSize = isThorough ? SIZE.most : usual;
  const least = STEPS_PER_STOP.least * typical;
  const gridsOf = (steps: number, isLean: boolean) =>
    createGrids(instance, reaches, { resource, steps, stops, isLean });
  const afford = (isLean: boolean) => {
    const trial = gridsOf(100, isLean);
    const rows = visitsOf(trial);
    const byWork = Math.max(least, (100 * tableSize) / 2 / ARCS / cellsOf(trial));
    return rows === 0 ? 0 : Math.min(byWork, bytes / BYTES_PER_STEP / rows);
  };

  const full = afford(false);
  const isLean = full < least;
  const affordable = isLean ? afford(true) : full;
  if (!(unit > 0 && unit < Infinity) || affordable < typical) return undefined;
  const finest = Math.min(STEPS_PER_STOP.fine, count);
  const [coarse, fine] = [STEPS_PER_STOP.coarse, finest].map((steps) => {
    const wanted = Math.min(affordable, steps * typical);
    return gridsOf(resource === "load" ? exactSteps(instance, wanted) : wanted, isLean);
  });
  const length = (tail: number, head: number) =>
    distance[(tail + depotCount) * size + head + depotCount];
  const near = nearArcs(coarse, fleet.length, length, NEAREST);
  const table = new Table();
  const forgetful = packLists(Array.from({ length: count + 2 }, () => []));
  const load: Relaxation["load"] = (grids, arcs, neighbours) => {
    let graph = buildStateGraph(grids, arcs, neighbours);
    if (Table.bytesFor(graph) > bytes) graph = buildStateGraph(grids, arcs, forgetful);
    table.load(graph);
    return graph;
  };
  const holdsAll = (grids: readonly Grid[]) =>
    visitsOf(grids) * count * BYTES_PER_EDGE <= bytes;
  return {
    ...{ instance, resource, coarse, fine, near, forgetful, table, load, holdsAll },
    ...{ loads, unit, routes, stops, bytes, pause, isThorough },
    size: tableSize,
    random: new Random(1),
  };
}

/** A few prohibitive penalties or links say nothing of the other stops. */
function unitOf({ fleet }: Instance, { shares }: CostRange, routes: number): number {
  const most = OUTLIER * shares.toSorted()[shares.length >> 1] || Infinity;
  const total = shares.reduce((sum, share) => sum + Math.min(share, most), 0);
  const fixedCost = Math.min(...fleet.map((type) => type.fixedCost));
  return Math.max(total, FIXED_SHARE * routes * fixedCost) / shares.length;
}

/** Load where it sets the number of routes, unless windows leave little choice of order. */
function chooseResource(
  instance: Instance,
  loads: Float64Array,
  routes: number,
): Resource {
  const filled = vehiclesFor(loads.reduce((sum, load) => sum + load, 0));
  const isTimely = filled < 0.8 * routes || stopsInWindow(instance, routes) < 2;
  return instance.timed && isTimely ? "time" : "load";
}

/** How many of a route's stops fall within the median window. */
function stopsInWindow(instance: Instance, routes: number): number {
  const { size, depotCount, open, close, fleet } = instance;
  const closings = close.subarray(depotCount).filter(Number.isFinite);
  const shift = Math.max(...fleet.map((type) => type.close - type.open));
  const day =
    shift < Infinity
      ? shift
      : Math.max(...closings) - Math.min(...open.subarray(depotCount));
  const widths = close
    .map((time, place) => time - open[place])
    .subarray(depotCount)
    .sort();
  const width = widths[widths.length >> 1];
  return ((width < day ? width / day : 1) * (size - depotCount)) / routes;
}

/** About so many steps; and where demands are multiples of one amount, a number that loses nothing. */
function exactSteps({ demand, fleet }: Instance, wanted: number): number {
  const amount = findCostGrid([demand]);
  const units = Math.max(...fleet.map(({ capacity }) => capacity)) / amount;
  if (!(units > 0 && units < 1.3 * wanted)) return wanted;
  return units * Math.max(1, Math.min(Math.floor(wanted / units), units < 200 ? 2 : 1));
}
