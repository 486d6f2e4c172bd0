import { checkRoutingPlan } from "@colgen/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateRouting, HORIZONS, LAYOUTS, WINDOWS } from "./generate-routing";
import { formatProblem } from "./json/format-problem";
import { parseProblem } from "./read-problem";

describe("generateRouting", () => {
  it("repeats for a seed, and differs between seeds", () => {
    const customers = (seed: number) => generateRouting({ customers: 9, seed }).customers;
    expect(customers(1)).toEqual(customers(1));
    expect(customers(1)).not.toEqual(customers(2));
  });

  it("makes problems that round-trip, and where each customer can be served", () => {
    const options = fc.record({
      customers: fc.integer({ min: 1, max: 40 }),
      seed: fc.nat(),
      layout: fc.constantFrom(...LAYOUTS),
      windows: fc.constantFrom(...WINDOWS, true, false),
      horizon: fc.constantFrom(undefined, ...HORIZONS),
      anyTime: fc.constantFrom(0, 0.5),
      depots: fc.integer({ min: 1, max: 3 }),
      vehicleTypes: fc.integer({ min: 1, max: 3 }),
      optional: fc.constantFrom(0, 0.3, true),
    });
    const property = fc.property(options, (options) => {
      const problem = generateRouting(options);
      expect(problem.vehicles).toHaveLength(options.depots * options.vehicleTypes);
      const read = parseProblem("p", Buffer.from(formatProblem(problem)));
      expect(read).toStrictEqual({ ...problem, version: 1 });
      for (const customer of problem.customers) {
        const alone = { ...problem, customers: [customer] };
        const serves = ({ id }: { id: string }) =>
          checkRoutingPlan(alone, { routes: [{ vehicle: id, stops: [customer] }] }).valid;
        expect(problem.vehicles.some(serves)).toBe(true);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("has the scale of Homberger's R2 with a long horizon", () => {
    const { depots, vehicles, customers } = generateRouting({
      customers: 200,
      seed: 1,
      layout: "random",
      horizon: "long",
      windowWidth: [90, 120],
      anyTime: 0.25,
    });
    expect(depots[0]).toMatchObject({ x: 70, y: 70, close: 2532 });
    expect(vehicles).toMatchObject([{ capacity: 1000, count: 50 }]);
    const widths = customers
      .flatMap(({ open = 0, close }) => (close === undefined ? [] : close - open))
      .sort((a, b) => a - b);
    expect(widths.length / 200).toBeCloseTo(0.75, 1);
    // The ends of the day cut a few windows short.
    expect(widths[15]).toBeGreaterThanOrEqual(90);
    expect(widths.at(-1)).toBeLessThanOrEqual(120);
  });

  it.each([
    [
      { windowWidth: [120, 90] as const },
      "windowWidth: expected a whole number from 120",
    ],
    [{ windowWidth: [9, 9] as const, windows: false }, "windows: expected some"],
    [{ customers: 0 }, "customers: expected a whole number from 1"],
    [{ customers: 5001 }, "more than the limit of 5,000"],
    [{ seed: 0.5 }, "seed: expected a whole number"],
    [{ optional: 2 }, "optional: expected a share"],
  ])("refuses %j", (change, message) => {
    expect(() => generateRouting({ customers: 5, seed: 1, ...change })).toThrow(message);
  });
});
