import { findCostGrid } from "@colgen/engine";
import { loadsOf, vehiclesFor } from "../formulation/capacity-cuts";
import type { Survey } from "../formulation/formulate";
import type { Instance } from "../instance";
import { Random } from "../search/random";
import { type Arcs, nearArcs } from "./arcs";
import { cellsOf, createGrids, type Grid, type Resource } from "./grid";
import { mostStops } from "./vehicles/most-stops";
import { Table } from "./table";
import { stopsInWindow } from "./worth";

/** The routes that an ascent prices: ng-routes on grids, coarse ones while it is hot. */
export interface Relaxation {
  readonly instance: Instance;
  readonly resource: Resource;
  readonly coarse: readonly Grid[];
  readonly fine: readonly Grid[];
  /** The arcs to start from. */
  readonly near: Arcs;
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
  /** Called between steps, so that other work can take a turn. */
  pause(): void;
}

/** Steps for each stop of a typical route. Rounding down loses half a step at each. */
const STEPS_PER_STOP = { coarse: 8, least: 3, fine: 50 };
const DEPARTURES = 4;
/** The arcs of a customer in the table, and what a step of each may cost in all. */
const ARCS = 14;
/** A table's bytes for each step of each customer, with room for memory. */
const BYTES_PER_STEP = 50;
const NEAREST = 8;

/** Undefined where there is nothing to price, or no room for it. */
export function relax(
  instance: Instance,
  { reaches, range }: Survey,
  { routes, bytes, pause }: Pick<Relaxation, "routes" | "bytes" | "pause">,
): Relaxation | undefined {
  const { size, depotCount, distance, fleet } = instance;
  const count = size - depotCount;
  const loads = loadsOf(instance);
  const unit = range.shares.reduce((sum, share) => sum + share, 0) / count;
  const resource = chooseResource(instance, loads, routes);
  const stops = mostStops(instance);
  const tableSize = Math.min(2e7, 5e4 * count, 600 * count ** 2);
  const gridsOf = (steps: number) =>
    createGrids(instance, reaches, { resource, steps, stops, departures: DEPARTURES });

  const typical = count / routes;
  const least = STEPS_PER_STOP.least * typical;
  const trial = gridsOf(100);
  const rows = trial.reduce((sum, { clock }) => sum + clock.starts[count], 0);
  const affordable = Math.min(
    Math.max(least, (100 * tableSize) / 2 / ARCS / cellsOf(trial)),
    bytes / BYTES_PER_STEP / rows,
  );
  if (!(unit > 0 && unit < Infinity) || rows === 0 || affordable < least)
    return undefined;
  const [coarse, fine] = [
    STEPS_PER_STOP.coarse,
    Math.min(STEPS_PER_STOP.fine, count),
  ].map((steps) => {
    const wanted = Math.min(affordable, steps * typical);
    return gridsOf(resource === "load" ? exactSteps(instance, wanted) : wanted);
  });
  const length = (tail: number, head: number) =>
    distance[(tail + depotCount) * size + head + depotCount];
  const near = nearArcs(coarse, fleet.length, length, NEAREST);
  return {
    ...{
      instance,
      resource,
      coarse,
      fine,
      near,
      loads,
      unit,
      routes,
      stops,
      bytes,
      pause,
    },
    size: tableSize,
    table: new Table(),
    random: new Random(1),
  };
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

/** About so many steps; and where demands are multiples of one amount, a number that loses nothing. */
function exactSteps({ demand, fleet }: Instance, wanted: number): number {
  const amount = findCostGrid([demand]);
  const units = Math.max(...fleet.map(({ capacity }) => capacity)) / amount;
  if (!(units > 0 && units < 1.3 * wanted)) return wanted;
  return units * Math.max(1, Math.min(Math.floor(wanted / units), units < 200 ? 2 : 1));
}
