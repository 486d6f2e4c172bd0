import { checkRoutingPlan, type RoutingProblem } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { compileInstance } from "../compile-instance";
import type { Tour } from "../instance";
import { bruteForce } from "../testing/brute-force";
import { randomProblem } from "../testing/random-problem";
import { createSearch } from "./create-search";
import { Random } from "./random";
import type { Search } from "./search";

const SLICE = 2e6;

function run(problem: RoutingProblem, work: number, seed = 1): Search {
  const search = createSearch(compileInstance(problem), seed);
  for (let left = work; left > 0; left -= SLICE) search.advance(SLICE, left);
  return search;
}

function check(problem: RoutingProblem, tours: readonly Tour[]) {
  const routes = tours.map(({ vehicle, stops }) => ({
    vehicle: problem.vehicles[vehicle].id,
    stops: stops.map((stop) => problem.customers[stop - problem.depots.length]),
  }));
  return checkRoutingPlan(problem, { routes });
}

/** The best plan's cost, once the checker has agreed with it. */
function checkedCost(problem: RoutingProblem, search: Search): number | null {
  const best = search.best();
  if (!best) return null;
  const verdict = check(problem, best.tours);
  expect(verdict.faults, problem.name).toEqual([]);
  expect(Math.abs(verdict.cost! - best.cost)).toBeLessThanOrEqual(1e-9 * best.cost);
  return best.cost;
}

function scattered(count: number, scale = 1): RoutingProblem {
  const random = new Random(count);
  const point = () => ({ x: scale * random.below(100), y: scale * random.below(100) });
  return {
    depots: [{ id: "hub", ...point() }],
    vehicles: [{ id: "van", capacity: 20 }],
    customers: Array.from({ length: count }, (_, at) => ({
      id: `c${at}`,
      ...point(),
      demand: 1 + random.below(9),
    })),
  };
}

describe("createSearch", () => {
  it("reaches the optimum of small problems, and finds no plan where none exists", () => {
    for (let seed = 0; seed < 48; seed++) {
      const problem = randomProblem(seed, 1 + (seed % 8));
      const optimum = bruteForce(problem);
      const cost = checkedCost(problem, run(problem, 4e7));
      if (optimum === null) expect(cost, problem.name).toBeNull();
      else expect(cost, problem.name).toBeCloseTo(optimum, 6);
    }
  });

  it("keeps to the rules and reaches the optimum under a guide that breaks them", () => {
    for (let seed = 0; seed < 16; seed++) {
      const problem = randomProblem(seed, 6);
      const random = new Random(seed);
      const guide = Array.from({ length: 12 }, () => ({
        part: {
          vehicle: random.below(problem.vehicles.length),
          stops: [0, 0, 0].map(() => problem.depots.length + random.below(6)),
        },
        value: random.unit(),
      }));
      const search = createSearch(compileInstance(problem), seed);
      search.follow(guide, 1);
      // Enough for founders and children.
      for (let left = 1.2e8; left > 0; left -= SLICE) search.advance(SLICE, left);
      const [cost, optimum] = [checkedCost(problem, search), bruteForce(problem)];
      expect(cost?.toFixed(5), problem.name).toBe(optimum?.toFixed(5));
    }
  });

  it("reports only feasible plans and tours, and each tour once", () => {
    for (let seed = 0; seed < 30; seed++) {
      const problem = randomProblem(seed, 30);
      const search = run(problem, 2e7);
      checkedCost(problem, search);
      const tours = search.takeTours();
      expect(new Set(tours.map((tour) => JSON.stringify(tour))).size).toBe(tours.length);
      expect(search.takeTours()).toEqual([]);
      const customers = problem.customers.map((one) => ({ ...one, penalty: 0 }));
      for (const tour of tours) {
        expect(check({ ...problem, customers }, [tour]).faults).toEqual([]);
      }
    }
  });

  it("repeats exactly", () => {
    const [first, second] = [run(scattered(60), 4e7), run(scattered(60), 4e7)];
    expect(second.best()).toEqual(first.best());
    expect(second.takeTours()).toEqual(first.takeTours());
  });

  it("keeps the same object until it has a better plan", () => {
    const search = run(scattered(6), 2e7);
    const best = search.best();
    search.advance(SLICE, Infinity);
    search.offer(best!.tours);
    expect(search.best()).toBe(best);
  });

  it("plans for no customers, and for no vehicles", () => {
    expect(run(scattered(0), SLICE).best()).toEqual({ tours: [], cost: 0 });
    const idle = { ...scattered(3), vehicles: [{ id: "van", count: 0 }] };
    expect(run(idle, SLICE).best()).toBeUndefined();
    const customers = idle.customers.map((one) => ({ ...one, penalty: 2 }));
    expect(run({ ...idle, customers }, SLICE).best()).toEqual({ tours: [], cost: 6 });
  });

  it.each([1e-9, 1e9])("is as good with distances × %d", (scale) => {
    const problem = scattered(9, scale);
    const cost = checkedCost(problem, run(problem, 4e7));
    expect(cost! / scale).toBeCloseTo(bruteForce(scattered(9))!, 6);
  });

  it("serves a far group that pays only together", () => {
    const group = (x: number, penalty: number) =>
      Array.from({ length: 25 }, (_, at) => ({ id: `${x}/${at}`, x, y: 0, penalty }));
    const problem: RoutingProblem = {
      depots: [{ id: "hub", x: 0, y: 0 }],
      vehicles: [{ id: "van", fixedCost: 30 }],
      customers: [...group(100, 10), ...group(-100, 7)],
    };
    expect(checkedCost(problem, run(problem, 4e7))).toBe(230 + 25 * 7);
  });

  it("follows the only chain of links", () => {
    const problem = scattered(30);
    const places = Array.from({ length: 31 }, (_, at) => at);
    problem.vehicles = [{ id: "van" }];
    problem.distances = places.map((from) =>
      places.map((to) => (to === from ? 0 : to === (from + 7) % 31 ? 1 : null)),
    );
    expect(checkedCost(problem, run(problem, 1e8))).toBe(31);
  });

  it("fills a fleet that has no room to spare", () => {
    const problem = scattered(40);
    const total = problem.customers.reduce((sum, { demand }) => sum + demand!, 0);
    problem.customers[0].demand! += (20 - (total % 20)) % 10;
    problem.vehicles[0].count = Math.ceil(total / 20);
    expect(checkedCost(problem, run(problem, 1e8))).not.toBeNull();
  });

  it("adopts a better plan", () => {
    const good = run(scattered(80), 2e8).best()!;
    const search = run(scattered(80), SLICE, 2);
    expect(search.best()!.cost).toBeGreaterThan(good.cost);
    search.offer(good.tours);
    expect(search.best()!.cost).toBeCloseTo(good.cost, 6);
  });

  it("takes a whole plan as it stands, without a group that does not pay", () => {
    const far = [1, 2, 3].map((at) => ({ id: `far${at}`, x: 100, y: 0, penalty: 56 }));
    const problem: RoutingProblem = {
      depots: [{ id: "hub", x: 0, y: 0 }],
      vehicles: [{ id: "van" }],
      customers: [{ id: "near", x: 15, y: 0 }, ...far],
    };
    const search = createSearch(compileInstance(problem), 1);
    search.offer([{ vehicle: 0, stops: [1] }]);
    expect(checkedCost(problem, search)).toBe(30 + 3 * 56);
  });

  it("repairs plans that are partial or break rules", () => {
    const problem = scattered(20);
    const everyone = problem.customers.map((_, at) => at + 1);
    const offers: Tour[][] = [
      [{ vehicle: 0, stops: [3, 4] }],
      [{ vehicle: 0, stops: everyone }],
      [{ vehicle: 0, stops: [0, 5, 5, 99, -1] }],
      [{ vehicle: 7, stops: [1] }],
      [{ vehicle: 0, stops: [] }],
    ];
    for (const tours of offers) {
      const search = createSearch(compileInstance(problem), 1);
      search.offer(tours);
      const repaired = checkedCost(problem, search);
      expect(repaired).not.toBeNull();
      search.advance(SLICE, SLICE);
      search.offer(tours);
      expect(checkedCost(problem, search)).toBeLessThanOrEqual(repaired!);
    }
  });
});
