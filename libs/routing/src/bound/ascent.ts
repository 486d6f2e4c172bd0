import { Neighbourhoods } from "@colgen/labeling";
import { innerProduct } from "@colgen/lp";
import type { Technique } from "@colgen/model";
import { separateCapacityCuts } from "../formulation/capacity-cuts";
import type { Arcs } from "./arcs";
import type { Sample } from "./curvature";
import type { Grid } from "./grid";
import { Lagrangian } from "./lagrangian";
import { findMissingArcs } from "./missing-arcs";
import { maximise } from "./quasi-newton";
import type { Relaxation } from "./relaxation";
import { barCycles, drawSample } from "./sample";
import { SmoothDual } from "./smooth-dual";
import type { StateGraph } from "./state-graph";
import { Table } from "./table";
import type { Line, VehicleBounds } from "./vehicle-bounds";

/** Temperatures, against the relaxation's unit: the first, those from which it cuts and tightens, the one after a split,
 * the one from which it may end, and the last. */
const TEMPERATURE = {
  first: 1,
  cutting: 0.3,
  tightening: 0.1,
  again: 0.015,
  late: 0.012,
  last: 0.002,
};
/** A late round that closes less than this share of the gap is the last. */
const SPENT = { usual: 0.03, thorough: 0.003 };
/** What is left of the temperature after a round. The duals of few customers can follow a faster fall. */
const COOLING = { quick: 0.45, usual: 0.7, thorough: 0.8, customers: 80 };
/** The customers' mean error: below which it cools, while hot and after; and above which flows say nothing. */
const ERROR = { hot: 0.3, cool: 0.15, lost: 0.5 };
const ITERATIONS = { least: 4, most: 30 };
/** It cools anyway after so many rounds at one temperature. */
const MOST_ROUNDS = 5;
/** The share of the entropy that cooling takes from a customer's arcs, and so adds to its dual. */
const FORESIGHT = 0.8;
/** An arc stays in the steps if it has this share of its tail's or head's flow, up to so many a customer. */
const KEPT = { share: 1e-3, arcs: 14 };

/**
 * Raises the Lagrangian bound on the plans of a range of vehicles. Each round maximises the
 * smooth dual on the arcs in use, proves its duals on all arcs, adds cuts and memory, and cools.
 */
export class Ascent {
  temperature: number;
  /** The number of routes at the last duals. */
  routes: number;
  lagrangian: Lagrangian;
  duals: Float64Array;
  neighbourhoods: Neighbourhoods;
  sample: Sample;
  /** Whether more rounds would gain little. */
  isDone = false;
  /** The arcs that the steps use, and the more that the last proof needed. */
  private arcs: Arcs;
  private checked: Arcs;
  private rounds = 0;

  constructor(
    private readonly relaxation: Relaxation,
    public bounds: VehicleBounds,
    readonly without: readonly Technique[],
  ) {
    const { instance, near, unit, routes, forgetful } = relaxation;
    this.temperature = TEMPERATURE.first * unit;
    this.routes = Math.max(bounds.lower, Math.min(bounds.upper, routes));
    this.lagrangian = new Lagrangian(instance, []);
    this.duals = this.lagrangian.safeDuals(near, this.temperature);
    this.neighbourhoods = new Neighbourhoods(forgetful);
    this.sample = { arcs: near, routes: [], vehicles: 0 };
    this.arcs = this.checked = near;
  }

  /** The temperature, against the unit. */
  get heat(): number {
    return this.temperature / this.relaxation.unit;
  }

  get isCool(): boolean {
    return this.heat < TEMPERATURE.tightening;
  }

  get grids(): readonly Grid[] {
    return this.isCool ? this.relaxation.fine : this.relaxation.coarse;
  }

  /** Keeps the plans with no more routes than it has now, and returns an ascent for the others. */
  split(): Ascent {
    const most = Math.floor(this.routes);
    this.temperature = Math.max(
      this.temperature,
      TEMPERATURE.again * this.relaxation.unit,
    );
    this.isDone = false;
    const twin = Object.assign(Object.create(Ascent.prototype) as Ascent, this, {
      bounds: this.bounds.slice(most + 1),
      routes: most + 1,
      duals: this.duals.slice(),
      neighbourhoods: new Neighbourhoods(this.neighbourhoods.lists),
    });
    this.bounds = this.bounds.slice(undefined, most);
    this.routes = most;
    return twin;
  }

  /** `cutoff` is the cost of the best plan. */
  round(cutoff: number): void {
    const { relaxation, arcs, temperature, bounds: vehicles, sample, isCool } = this;
    const { table } = relaxation;
    const graph = this.load(arcs);
    const room = Math.min(
      relaxation.size / table.size,
      relaxation.bytes / 3 / Table.bytesFor(graph),
    );
    const smoothing = { temperature, vehicles, sample, likely: this.routes };
    const dual = new SmoothDual(table, this.lagrangian, arcs, {
      ...smoothing,
      centre: this.duals.slice(),
    });
    let iterations = 0;
    for (const steps = maximise(dual, this.duals); !steps.next().done;) {
      relaxation.pause();
      const isNear = dual.error < ERROR.cool / (isCool ? 4 : 2);
      if (++iterations >= (isNear ? ITERATIONS.least : ITERATIONS.most)) break;
    }
    this.routes = dual.routes;
    const isDue = ++this.rounds >= MOST_ROUNDS;
    if (dual.error > ERROR.lost && !isDue) return;

    const { entropy, ...drawn } = drawSample(table, arcs, dual.routes, relaxation.random);
    this.sample = drawn;
    const before = vehicles.least;
    const line = this.prove(before);
    if (line) vehicles.raise(line);
    this.chooseArcs(dual.flows);
    if (isCool && !this.without.includes("ng-growth"))
      barCycles(this.sample, this.neighbourhoods, room - 1);
    if (this.heat < TEMPERATURE.cutting && !this.without.includes("capacity-cuts"))
      this.cut(arcs, dual.flows);
    if (isDue || dual.error < (isCool ? ERROR.cool : ERROR.hot)) this.cool(entropy);
    const isSpent =
      line &&
      this.heat < TEMPERATURE.late &&
      dual.error < ERROR.cool &&
      vehicles.least - before <
        (relaxation.isThorough ? SPENT.thorough : SPENT.usual) * (cutoff - before);
    this.isDone = isSpent === true || this.heat < TEMPERATURE.last;
  }

  load(arcs: Arcs): StateGraph {
    return this.relaxation.load(this.grids, arcs, this.neighbourhoods.lists);
  }

  /** Solves the table, and adds the arcs that would lower it until there are none. */
  private prove(bound: number): Line | undefined {
    const { relaxation, lagrangian, duals, grids } = this;
    const { table, near, stops } = relaxation;
    const tolerance = this.temperature / stops / 4;
    const value = innerProduct(lagrangian.sides, duals);
    if (this.checked.size > 4 * near.size) this.checked = near;
    this.checked = this.checked.with(this.arcs.keys);
    for (let hopes = true; ;) {
      const arcs = this.checked;
      const graph = this.load(arcs);
      if (!hopes) return undefined;
      const { least, error } = table.solve(lagrangian.describe(arcs).reducedCosts(duals));
      const price = lagrangian.pricer(duals);
      const missing = findMissingArcs(table, { graph, grids, arcs }, price, tolerance);
      relaxation.pause();
      if (missing.length === 0)
        return { value, slope: least - (stops + 1) * (error + tolerance) };
      this.checked = arcs.with(missing);
      hopes = value + this.routes * least > bound;
    }
  }

  /** Keeps the arcs that have flow, or would have it at twice the temperature. The table holds all that were checked. */
  private chooseArcs(used: Float64Array): void {
    const { checked, arcs } = this;
    const flows = new Float64Array(checked.size);
    const costs = this.lagrangian.describe(checked).reducedCosts(this.duals);
    this.relaxation.table.soften(costs, 2 * this.temperature, flows);
    const [leaving, entering] = [0, 1].map(() => new Float64Array(checked.nodes));
    flows.forEach((flow, arc) => {
      leaving[checked.tail[arc]] += flow;
      entering[checked.head[arc]] += flow;
    });
    const shares = flows.map(
      (flow, arc) =>
        flow / (Math.min(leaving[checked.tail[arc]], entering[checked.head[arc]]) || 1),
    );
    const last = shares.toSorted().at(-KEPT.arcs * checked.nodes) ?? 0;
    const least = Math.max(KEPT.share, last);
    this.arcs = checked
      .filter((arc) => shares[arc] > least)
      .with(arcs.keys.filter((_, arc) => used[arc] > least / 3));
  }

  /** Drops the cuts whose duals are 0, and adds those that the flows break. */
  private cut({ tail, head }: Arcs, used: Float64Array): void {
    const { instance, loads, table } = this.relaxation;
    const { cuts, firstCut } = this.lagrangian;
    const flows = [...used.keys()]
      .filter((arc) => used[arc] > KEPT.share)
      .map((arc) => ({ tail: tail[arc], head: head[arc], value: used[arc] }));
    const kept = cuts.filter((_, cut) => this.duals[firstCut + cut] > 0);
    const held = new Set(kept.map(({ members }) => members.join()));
    const fresh = separateCapacityCuts(
      loads,
      flows,
      Math.max(30, 0.3 * loads.length),
    ).filter(({ members }) => !held.has(members.join()));
    table.work += 1000 * loads.length * Math.min(150, loads.length);
    this.lagrangian = new Lagrangian(instance, [...kept, ...fresh]);
    const duals = new Float64Array(this.lagrangian.sides.length);
    duals.set(this.duals.filter((dual, row) => row < firstCut || dual > 0));
    this.duals = duals;
  }

  private cool(entropy: Float64Array): void {
    const { length } = entropy;
    const isQuick = length <= COOLING.customers / (this.isCool ? 2 : 1);
    const isSlow = this.isCool && this.relaxation.isThorough;
    const left = isSlow ? COOLING.thorough : isQuick ? COOLING.quick : COOLING.usual;
    const fall = (1 - left) * this.temperature;
    this.temperature -= fall;
    this.rounds = 0;
    entropy.forEach((bits, customer) => {
      const dual = this.duals[customer] + FORESIGHT * fall * bits;
      this.duals[customer] = Math.min(dual, this.lagrangian.upper[customer]);
    });
  }
}
