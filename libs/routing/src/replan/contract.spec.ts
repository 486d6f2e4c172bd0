import { branchAndPrice } from "@colgen/engine";
import { createInlinePricer } from "@colgen/labeling";
import { loadLpBackend } from "@colgen/lp";
import { checkRoutingPlan, createRandom } from "@colgen/model";
import { expect, it } from "vitest";
import { compileInstance } from "../compile-instance";
import { findCostRange } from "../formulation/cost-range";
import { formulate } from "../formulation/formulate";
import { tourOf } from "../formulation/paths";
import { findReach } from "../formulation/reach";
import { createSearch } from "../search/create-search";
import { randomProblem } from "../testing/random-problem";
import { planOf } from "../tours";
import { buildChains } from "./chains";
import { contract } from "./contract";
import { areKept, edgeKeys, isReversible, listEdges } from "./edges";

const RUNS = 80;
const CUSTOMERS = 5;

/** Every way to put the stops on tours. */
function* allPlans(stops, types, tours = []) {
  if (stops.length === 0) return yield tours;
  const [stop, ...rest] = stops;
  yield* allPlans(rest, types, tours);
  for (let vehicle = 0; vehicle < types; vehicle++)
    yield* allPlans(rest, types, [...tours, { vehicle, stops: [stop] }]);
  for (const tour of tours) {
    for (let at = 0; at <= tour.stops.length; at++) {
      const longer = { ...tour, stops: tour.stops.toSpliced(at, 0, stop) };
      yield* allPlans(
        rest,
        types,
        tours.map((one) => (one === tour ? longer : one)),
      );
    }
  }
}

/** In an instance's own numbers; Infinity if it breaks a rule. */
function costIn(instance, tours) {
  const {
    size,
    depotCount,
    distance,
    duration,
    demand,
    open,
    close,
    service,
    penalty,
    fleet,
    partner,
  } = instance;
  const served = new Set(tours.flatMap(({ stops }) => stops));
  let cost = 0;
  for (let place = depotCount; place < size; place++)
    if (!served.has(place)) cost += penalty[place];
  if (tours.length > instance.maxVehicles) return Infinity;
  if (
    fleet.some(
      ({ count }, type) => tours.filter(({ vehicle }) => vehicle === type).length > count,
    )
  )
    return Infinity;
  for (const { vehicle, stops } of tours) {
    const type = fleet[vehicle];
    let [at, time, load] = [type.depot, type.open, 0];
    let [busy, latestDeparture] = [0, Infinity];
    cost += type.fixedCost;
    for (const [position, stop] of [...stops, type.depot].entries()) {
      const mate = partner?.[stop] ?? -1;
      if (mate >= 0 && at !== mate && stops[position + 1] !== mate) return Infinity;
      cost += type.costPerDistance * distance[at * size + stop];
      time = Math.max(open[stop], time + service[at] + duration[at * size + stop]);
      busy += service[at] + duration[at * size + stop];
      latestDeparture = Math.min(latestDeparture, close[stop] - busy);
      load += demand[stop];
      if (time > (stop < depotCount ? type.close : close[stop]) || load > type.capacity)
        return Infinity;
      at = stop;
    }
    if (Math.max(busy, time - latestDeparture) > type.maxDuration) return Infinity;
  }
  return cost;
}

const cases = Array.from({ length: RUNS }, (_, seed) => {
  const problem = randomProblem(1000 + seed, CUSTOMERS);
  const whole = compileInstance(problem);
  const random = createRandom(seed);
  const places = problem.customers.map((__, index) => whole.depotCount + index);
  const order = places.map((place) => [random(), place]).sort(([a], [b]) => a - b);
  const old = [{ vehicle: 0, stops: order.map(([, place]) => place) }];
  const edges = listEdges(problem, whole, planOf(problem, old), old).map((edge) => ({
    ...edge,
    score: random(),
  }));
  const chains = buildChains(
    whole,
    edges.filter(({ score }) => score > 0.35),
  );
  const holds = (tours) =>
    chains.every((chain) =>
      [chain, ...(isReversible(whole) ? [chain.toReversed()] : [])].some((run) =>
        tours.some(({ stops }) => `,${stops},`.includes(`,${run},`)),
      ),
    );
  const checked = (tours) => {
    const { valid, cost } = checkRoutingPlan(problem, planOf(problem, tours));
    return valid ? cost : Infinity;
  };
  const plans = [...allPlans(places, whole.fleet.length)]
    .filter(holds)
    .map((tours) => ({ tours, cost: checked(tours) }));
  const optimum = Math.min(...plans.map(({ cost }) => cost));
  return { seed, chains, holds, checked, plans, optimum, ...contract(whole, chains) };
}).filter(({ chains }) => chains.length > 0);

function expectSame(cost, wanted, seed) {
  if (wanted === Infinity) expect(cost, `seed ${seed}`).toBe(Infinity);
  else expect(cost, `seed ${seed}`).toBeCloseTo(wanted, 6);
}

it("has cases of both kinds, with plans and without", () => {
  const kinds = cases.map(
    ({ instance, optimum }) =>
      `${!!instance.partner} ${instance.timed} ${optimum < Infinity}`,
  );
  for (const kind of ["true false true", "false true true", "false false true"])
    expect(kinds).toContain(kind);
  expect(cases.some(({ optimum }) => optimum === Infinity)).toBe(true);
});

it("keeps the cost and feasibility of every plan that holds the chains", () => {
  for (const { seed, plans, instance, shrink, expand } of cases) {
    for (const { tours, cost } of plans) {
      expectSame(costIn(instance, shrink(tours)), cost, seed);
      expect(JSON.stringify(expand(shrink(tours)))).toBe(JSON.stringify(tours));
    }
  }
});

it("expands every contracted plan to a valid one of the same cost", () => {
  for (const { seed, instance, expand, checked, holds } of cases) {
    const places = [...instance.demand.keys()].slice(instance.depotCount);
    for (const tours of allPlans(places, instance.fleet.length)) {
      const cost = costIn(instance, tours);
      if (cost === Infinity) continue;
      expectSame(checked(expand(tours)), cost, seed);
      expect(holds(expand(tours))).toBe(true);
    }
  }
});

it("is solved to its optimum by the exact search alone", async () => {
  const lp = await loadLpBackend("dense");
  const pricer = createInlinePricer({ threads: 1, memory: 64 });
  for (const { seed, instance, expand, checked, holds, optimum } of cases) {
    const range = findCostRange(instance);
    let best = Infinity;
    const onSolution = (paths) => {
      const tours = expand(paths.map((path) => tourOf(instance, path)));
      expect(holds(tours)).toBe(true);
      best = checked(tours);
    };
    if (range.least < Infinity) {
      const reaches = instance.fleet.map((type) => findReach(instance, type));
      await branchAndPrice(formulate(instance, { reaches, range }), {
        lp,
        pricer,
        host: { exchange() {}, onSolution },
      });
    }
    expectSame(best, optimum, seed);
  }
});

it("keeps partners together in the heuristic", () => {
  let tried = 0;
  for (let seed = 0; tried < 12; seed++) {
    const problem = randomProblem(seed, 30);
    const whole = compileInstance(problem);
    if (!isReversible(whole)) continue;
    const stops = problem.customers.map((_, index) => whole.depotCount + index);
    const old = [{ vehicle: 0, stops }];
    const edges = listEdges(problem, whole, planOf(problem, old), old).filter(
      (_, at) => at % 3,
    );
    const { instance, shrink, expand } = contract(
      whole,
      buildChains(
        whole,
        edges.map((edge) => ({ ...edge, score: 1 })),
      ),
    );
    const search = createSearch(instance, seed);
    search.offer(shrink(old));
    search.advance(3e7, 3e7);
    if (!search.best()) continue;
    const { tours, cost } = search.best();
    tried++;
    expectSame(costIn(instance, tours), cost, seed);
    expectSame(
      checkRoutingPlan(problem, planOf(problem, expand(tours))).cost,
      cost,
      seed,
    );
  }
});

it("frees the least likely edge of a chain that is too heavy", () => {
  const problem = {
    depots: [{ id: "hub", x: 0, y: 0 }],
    vehicles: [{ id: "van", capacity: 3 }],
    customers: [..."abcde"].map((id, at) => ({ id, x: at, y: 1, demand: 1 })),
  };
  const whole = compileInstance(problem);
  const old = [{ vehicle: 0, stops: [1, 2, 3, 4, 5] }];
  const scores = [0.9, 0.9, 0.6, 0.8, 0.7, 0.9];
  const edges = listEdges(problem, whole, planOf(problem, old), old).map((edge, at) => ({
    ...edge,
    score: scores[at],
  }));
  expect(buildChains(whole, edges).sort()).toEqual([
    [1, 2],
    [3, 4, 5],
  ]);
});

it("counts an edge in either direction only where routes can be reversed", () => {
  const plan = (...routes) => ({
    routes: routes.map((ids) => ({
      vehicle: "van",
      stops: [...ids].map((id) => ({ id })),
    })),
  });
  const kept = (reversible) =>
    areKept(edgeKeys(plan("abc", "d"), reversible), plan("cba", "de"), reversible).filter(
      Boolean,
    ).length;
  expect([kept(true), kept(false)]).toEqual([5, 1]);
});
