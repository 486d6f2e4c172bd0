import { innerProduct, type Range } from "@colgen/lp";
import type { Arcs } from "./arcs";
import { Curvature, type Sample } from "./curvature";
import type { ArcRows, Lagrangian } from "./lagrangian";
import type { Objective } from "./quasi-newton";
import type { Table } from "./table";

/** In temperatures: how far from the centre a row that is out by 1 can pull its dual. */
const REACH = 300;
/** From this mean error, flows are too far out for derivatives to say much. */
const FAR = 0.3;
const LEAST_FLOW = 1e-6;

export interface Smoothing {
  readonly temperature: number;
  readonly vehicles: Range;
  /** The number of routes that it leans to, where the range leaves a choice. */
  readonly likely: number;
  /** The duals that it leans to. Without them, too few arcs could let it rise for ever. */
  readonly centre: Float64Array;
  readonly sample: Sample;
}

/**
 * The Lagrangian dual with a soft minimum over routes in place of the least (Nesterov, 2005).
 * Its gradient is what a mix of all routes leaves of each row. It proves nothing by itself.
 */
export class SmoothDual implements Objective {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** At the last point: the flows by arc, the routes in all, and the customers' mean error. */
  readonly flows: Float64Array;
  leap: Float64Array | undefined;
  routes = 0;
  error = Infinity;
  readonly curvature: Curvature;
  readonly scale: number;
  private readonly rows: ArcRows;

  /** The table must hold the graph of `arcs`. */
  constructor(
    private readonly table: Table,
    private readonly lagrangian: Lagrangian,
    private readonly arcs: Arcs,
    private readonly smoothing: Smoothing,
  ) {
    ({ lower: this.lower, upper: this.upper } = lagrangian);
    this.rows = lagrangian.describe(arcs);
    this.curvature = new Curvature(lagrangian, smoothing.sample);
    this.scale = Math.LN2 / smoothing.temperature;
    this.flows = new Float64Array(arcs.size);
  }

  evaluate(duals: Float64Array, gradient: Float64Array): number {
    const { table, flows, rows } = this;
    const { sides } = this.lagrangian;
    const { temperature, vehicles, likely, centre } = this.smoothing;
    const count = this.arcs.nodes - 1;
    const least = table.soften(rows.reducedCosts(duals), temperature, flows);
    // As stiff as it takes for the number of routes to move no faster than other flows do.
    const stiffness = (temperature * count) / Math.max(1, likely) ** 2;
    const routes = Math.max(
      vehicles.lower,
      Math.min(vehicles.upper, 1.1 * likely + 1, likely - least / stiffness),
    );
    for (let arc = 0; arc < flows.length; arc++) flows[arc] *= routes;
    rows.addUp(flows, gradient);
    // Generalised iterative scaling (Darroch and Ratcliff, 1972): a route's stops share the step.
    const share = (temperature * Math.max(1, likely)) / count;
    const leap = gradient.map((sum, row) =>
      row < count ? -share * Math.log2(Math.max(LEAST_FLOW, sum)) : 0,
    );
    let [error, strain] = [0, 0];
    for (let row = 0; row < sides.length; row++) {
      gradient[row] = sides[row] - gradient[row];
      if (row < count && (gradient[row] < 0 || duals[row] < this.upper[row]))
        error += Math.abs(gradient[row]);
      const pull = (duals[row] - centre[row]) / (REACH * temperature);
      gradient[row] -= pull;
      strain += (pull * (duals[row] - centre[row])) / 2;
    }
    table.work += 3 * rows.size + 300 * sides.length + this.curvature.work;
    this.curvature.work = 0;
    [this.routes, this.error] = [routes, error / count];
    this.leap = this.error > FAR ? leap : undefined;
    const priced = routes > 0 ? routes * least : 0;
    return (
      innerProduct(sides, duals) +
      priced -
      strain +
      (stiffness / 2) * (routes - likely) ** 2
    );
  }
}
