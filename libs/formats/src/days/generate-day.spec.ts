import { checkRoutingPlan, greatCircle, type RoutingProblem } from "@colgen/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateRouting, TRADES, type Trade } from "../generate-routing";
import { formatProblem } from "../json/format-problem";
import { parseProblem } from "../read-problem";

const DAY = { trade: "wholesale", customers: 60, seed: 1 } as const;

function faultsOfServingAlone(day: RoutingProblem): string[] {
  const routes = day.customers.map((stop) => ({ vehicle: "van", stops: [stop] }));
  return checkRoutingPlan(day, { routes }).faults;
}

function pairsOf({ customers }: RoutingProblem): [number, number][] {
  const places = [...Array(customers.length + 1).keys()];
  return places.flatMap((a) => places.slice(0, a).map((b): [number, number] => [a, b]));
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

describe("a generated day", () => {
  it("repeats for a seed, and differs between seeds", () => {
    const day = (seed: number) => generateRouting({ ...DAY, seed, roads: true });
    expect(day(1)).toEqual(day(1));
    expect(day(1).customers).not.toEqual(day(2).customers);
  });

  it("round-trips, and is feasible", () => {
    const options = fc.record({
      trade: fc.constantFrom(...TRADES),
      customers: fc.integer({ min: 1, max: 50 }),
      seed: fc.nat(),
      roads: fc.boolean(),
      sharedAddresses: fc.constantFrom(0, 0.3, 1),
    });
    const property = fc.property(options, (options) => {
      const day = generateRouting(options);
      expect(day.customers).toHaveLength(options.customers);
      const read = parseProblem("day", Buffer.from(formatProblem(day)));
      expect(read).toEqual({ ...day, version: 1 });
      expect(faultsOfServingAlone(day)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it.each(TRADES)("of %s is feasible out to its farthest address", (trade) => {
    const day = generateRouting({ trade, customers: 5000, seed: 1 });
    // At 25 km/h, the straight line takes as long as the slowest way by road.
    expect(faultsOfServingAlone({ ...day, speed: 25 })).toEqual([]);
  });

  it.each<[Trade, number, number]>([
    ["parcels", 46, 0.3],
    ["grocery", 24, 1],
    ["wholesale", 17, 1],
    ["bulk", 16, 0],
  ])("of %s fills a van with %d stops; %d have a window", (trade, stops, timed) => {
    const { customers, vehicles } = generateRouting({ trade, customers: 2000, seed: 1 });
    const load = customers.reduce((total, { demand = 0 }) => total + demand, 0);
    expect((2000 * vehicles[0].capacity!) / load / stops).toBeCloseTo(1, 1);
    expect(customers.filter(({ close }) => close).length / 2000).toBeCloseTo(timed, 1);
  });

  it("of service is limited by its shift alone", () => {
    const { vehicles, customers } = generateRouting({ ...DAY, trade: "service" });
    expect(vehicles).toEqual([{ id: "van", maxDuration: 510, fixedCost: 60 }]);
    expect(customers.filter(({ demand }) => demand)).toEqual([]);
  });

  it("has most of its stops in towns", () => {
    const { customers } = generateRouting({ ...DAY, customers: 300 });
    const km = greatCircle(customers);
    const nearest = customers.map((_, a) =>
      Math.min(...customers.map((_, b) => (a === b ? Infinity : km(a, b)))),
    );
    // Spread evenly within 34 km, the median would be 1.6 km.
    expect(median(nearest)).toBeLessThan(1);
    expect(Math.max(...nearest)).toBeGreaterThan(5);
  });

  it("on roads has detours, one-way streets and faster long legs", () => {
    const day = generateRouting({ ...DAY, roads: true });
    expect(day.customers).toEqual(generateRouting(DAY).customers);
    const [km, minutes] = [day.distances, day.durations] as number[][][];
    const straight = greatCircle([...day.depots, ...day.customers]);
    const pairs = pairsOf(day);

    const detours = pairs.map(([a, b]) => km[a][b] / straight(a, b));
    expect(Math.min(...detours)).toBeGreaterThan(1);
    expect(median(detours)).toBeGreaterThan(1.2);
    expect(median(detours)).toBeLessThan(1.5);
    // A difference that only leaving or reaching a place made would cancel round a cycle.
    const lopsided = pairs.filter(
      ([a, b]) =>
        Math.abs(km[0][a] + km[a][b] + km[b][0] - km[0][b] - km[b][a] - km[a][0]) > 0.1,
    );
    expect(lopsided.length).toBeGreaterThan(pairs.length / 3);
    const speed = (least: number, most: number) =>
      median(
        pairs
          .filter(([a, b]) => km[a][b] > least && km[a][b] < most)
          .map(([a, b]) => (60 * km[a][b]) / minutes[a][b]),
      );
    expect(speed(0, 2)).toBeLessThan(35);
    expect(speed(25, Infinity)).toBeGreaterThan(50);
    const shortcuts = pairs.filter(([a, b]) =>
      minutes.some((row, via) => minutes[a][via] + row[b] < minutes[a][b] - 1e-9),
    );
    expect(shortcuts).toEqual([]);
  });

  it.each([0, 0.3, 1])(
    "puts a share of %d of its stops at earlier addresses",
    (share) => {
      const day = generateRouting({ ...DAY, customers: 2000, sharedAddresses: share });
      const addresses = new Set(day.customers.map(({ lat, lon }) => `${lat},${lon}`));
      expect(1 - addresses.size / 2000).toBeCloseTo(share, 1);
    },
  );

  it("keeps its orders at shared addresses, which are no time apart", () => {
    const options = { ...DAY, customers: 200 };
    const day = generateRouting({ ...options, sharedAddresses: 0.3, roads: true });
    const addresses = ["", ...day.customers.map(({ lat, lon }) => `${lat},${lon}`)];
    expect(new Set(addresses).size).toBeLessThan(addresses.length);
    expect(pairsOf(day).filter(([a, b]) => day.durations![a][b] === 0)).toEqual(
      pairsOf(day).filter(([a, b]) => addresses[a] === addresses[b]),
    );
    const orders = ({ customers }: RoutingProblem) =>
      customers.map(({ demand, service, open }) => [demand, service, open]);
    expect(orders(day)).toEqual(orders(generateRouting(options)));
  });

  it.each([
    [{ layout: "random" as const }, "--layout cannot go with --trade"],
    [{ vehicleTypes: 2 }, "--vehicle-types cannot go with --trade"],
    [{ windows: false }, "--windows cannot go with --trade"],
    [{ trade: undefined, roads: true }, "--roads needs --trade"],
    [{ trade: undefined, sharedAddresses: 0.2 }, "--shared-addresses needs --trade"],
    [{ trade: "milk" as Trade }, "trade: expected one of parcels, grocery"],
    [{ sharedAddresses: 2 }, "sharedAddresses: expected a share"],
    [{ customers: 0 }, "customers: expected a whole number from 1"],
    [{ customers: 4001, roads: true }, "limit of 4,000 with --roads"],
  ])("refuses %j", (change, message) => {
    expect(() => generateRouting({ ...DAY, ...change })).toThrow(message);
  });
});
