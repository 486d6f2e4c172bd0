import { describe, expect, it } from "vitest";
import { parsePlan } from "./parse-plan";

const PROBLEM = { depots: [], vehicles: [], customers: [] };

describe("a routing plan", () => {
  it("takes who goes where from a result, and bare ids as stops", () => {
    const routes = [{ vehicle: 1, cost: 9, stops: [{ id: "a", start: 3 }, "b", 7] }];
    expect(parsePlan({ version: 1, status: "optimal", routes }, PROBLEM)).toStrictEqual({
      routes: [{ vehicle: "1", stops: [{ id: "a" }, { id: "b" }, { id: "7" }] }],
    });
  });

  it.each<[unknown, string]>([
    [[], 'p.json: expected an object with "routes"'],
    [{ depots: [] }, "this is a problem, not a plan"],
    [{ version: 2, routes: [] }, "newer than this colgen"],
    [{ routes: [{ stops: [] }] }, 'routes[0]: "vehicle" is missing'],
    [{ routes: [{ vehicle: "van", stops: [{}] }] }, "routes[0].stops[0].id: expected"],
  ])("refuses %j", (value, message) => {
    expect(() => parsePlan(value, PROBLEM, "p.json")).toThrow(message);
  });
});
