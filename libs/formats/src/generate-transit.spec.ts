import { checkTransitPlan, parseTransitProblem } from "@colgen/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateTransit } from "./generate-transit";
import { planAlone } from "./gtfs/testing/plan-alone";

describe("generateTransit", () => {
  it("repeats for a seed, and differs between seeds", () => {
    const trips = (seed: number) => generateTransit({ trips: 9, seed }).trips;
    expect(trips(1)).toEqual(trips(1));
    expect(trips(1)).not.toEqual(trips(2));
  });

  it("makes valid problems, where each trip can be run alone", () => {
    const options = fc.record({ trips: fc.integer({ min: 1, max: 30 }), seed: fc.nat() });
    const property = fc.property(options, (options) => {
      const problem = parseTransitProblem(generateTransit(options));
      expect(problem.trips).toHaveLength(options.trips);
      expect(checkTransitPlan(problem, planAlone(problem)).faults).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("has a morning and an evening peak", () => {
    const { trips } = generateTransit({ trips: 5000, seed: 1 });
    const inHour = (hour: number) =>
      trips.filter(({ stops }) => Math.floor(stops[0].time / 60) === hour).length;
    expect(Math.min(inHour(7), inHour(17))).toBeGreaterThan(2 * inHour(12));
  });

  it.each([
    [{ trips: 0 }, "trips: expected a whole number from 1"],
    [{ trips: 5001 }, "than the limit of 5,000"],
    [{ seed: 0.5 }, "seed: expected a whole number"],
  ])("refuses %j", (change, message) => {
    expect(() => generateTransit({ trips: 5, seed: 1, ...change })).toThrow(message);
  });
});
