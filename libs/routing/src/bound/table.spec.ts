import { createRandom } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { compileInstance } from "../compile-instance";
import { findCostRange } from "../formulation/cost-range";
import { nearestNeighbours } from "../formulation/neighbours";
import { findReach } from "../formulation/reach";
import { randomProblem } from "../testing/random-problem";
import { nearArcs } from "./arcs";
import { Lagrangian } from "./lagrangian";
import { findMissingArcs } from "./missing-arcs";
import { relax } from "./relaxation";
import { buildStateGraph } from "./state-graph";

/** A relaxation with random duals and cuts, and memory of two neighbours. */
function setUp(seed, count) {
  const random = createRandom(seed);
  const instance = compileInstance(randomProblem(seed, count));
  const reaches = instance.fleet.map((type) => findReach(instance, type));
  const survey = { reaches, range: findCostRange(instance) };
  const routes = seed % 2 ? count : 2;
  const relaxation = relax(instance, survey, { routes, bytes: 1e8, pause() {} });
  if (!relaxation) return [];
  const cuts = [0, 1, 2].map(() => ({
    members: [...Array(count).keys()].filter(() => random() < 0.3),
    vehicles: 1,
  }));
  const lagrangian = new Lagrangian(instance, cuts);
  const duals = lagrangian.upper.map((upper) => Math.min(upper, 25 * random()));
  const neighbours = nearestNeighbours(count, 2, (from, to) => Math.abs(from - to));
  const grids = relaxation.fine;
  const load = (arcs) => {
    const graph = buildStateGraph(grids, arcs, neighbours);
    relaxation.table.load(graph);
    return { graph, costs: lagrangian.describe(arcs).reducedCosts(duals) };
  };
  const all = nearArcs(grids, instance.fleet.length, () => 0, Infinity);
  return [{ ...relaxation, seed, grids, lagrangian, duals, all, load }];
}

const setUps = (runs, count) =>
  [...Array(runs).keys()].flatMap((seed) => setUp(seed, count));

/** The soft minimum over a graph's routes, by plain recursion in doubles. */
function softLeast({ node, first, last, starts, head, shift, arc }, costs, temperature) {
  const known = new Map();
  const over = (from, to, step) => {
    const values = [];
    for (let edge = from; edge < to; edge++)
      values.push((costs[arc[edge]] ?? 0) + onward(head[edge], step + shift[edge]));
    const least = Math.min(...values);
    if (least === Infinity || temperature === 0) return least;
    const sum = values.reduce(
      (all, value) => all + 2 ** ((least - value) / temperature),
      0,
    );
    return least - temperature * Math.log2(sum);
  };
  const onward = (state, arrival) => {
    const step = Math.max(arrival, first[state]);
    if (step > last[state]) return Infinity;
    if (node[state] < 0) return 0;
    const key = `${state} ${step}`;
    if (!known.has(key)) known.set(key, over(starts[state], starts[state + 1], step));
    return known.get(key);
  };
  return over(starts[node.length], head.length, 0);
}

describe("the table", { timeout: 300_000 }, () => {
  const small = setUps(40, 9);

  it("has the least cost of a route, within the error that it states", () => {
    for (const { seed, table, all, load } of small) {
      const { graph, costs } = load(all);
      const { least, error } = table.solve(costs);
      const truth = softLeast(graph, costs, 0);
      expect(Math.abs(least - truth), `seed ${seed}`).toBeLessThanOrEqual(40 * error);
      expect(Math.min(...table.through(all.size)), `seed ${seed}`).toBeCloseTo(truth, 2);
    }
  });

  it("has the soft minimum, and flows that are its derivatives", () => {
    for (const { seed, table, all, load } of small) {
      const { graph, costs } = load(all);
      const flows = new Float64Array(all.size);
      const truth = softLeast(graph, costs, 4);
      expect(table.soften(costs, 4, flows), `seed ${seed}`).toBeCloseTo(truth, 1);
      const busiest = flows.indexOf(Math.max(...flows));
      const dearer = costs.with(busiest, costs[busiest] + 1e-6);
      const slope = (softLeast(graph, dearer, 4) - truth) / 1e-6;
      expect(flows[busiest] / slope, `seed ${seed}`).toBeCloseTo(1, 2);
    }
  });

  it("is as low as that of all arcs, once none is missing", () => {
    let lowered = 0;
    for (const { seed, table, grids, near, all, lagrangian, duals, load } of setUps(
      30,
      45,
    )) {
      const { least, error } = table.solve(load(all).costs);
      const found = [];
      for (
        let arcs = near, missing = [0];
        missing.length > 0;
        arcs = arcs.with(missing)
      ) {
        const { graph, costs } = load(arcs);
        found.push(table.solve(costs).least);
        missing = findMissingArcs(
          table,
          { graph, grids, arcs },
          lagrangian.pricer(duals),
          1e-4,
        );
      }
      expect(found.at(-1), `seed ${seed}`).toBeLessThanOrEqual(
        least + 50 * (error + 1e-4),
      );
      lowered += Number(found.at(-1) < found[0] - 0.1);
    }
    expect(lowered).toBeGreaterThan(5);
  });
});
