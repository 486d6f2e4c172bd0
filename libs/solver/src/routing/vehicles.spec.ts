import type { RoutingProblem, RoutingResult, Verdict } from "@colgen/model";
import { compileInstance, type Tour } from "@colgen/routing";
import { expect, it } from "vitest";
import { Tally } from "../tally";
import { judgeFor } from "./judge";
import { solveRestricted } from "./solve-restricted";
import { solve } from "./solve-routing";

/** Two vans serve all six, but three are needed while they are kept in pairs. */
const SIX: RoutingProblem = {
  depots: [{ id: "hub", x: 0, y: 0 }],
  vehicles: [{ id: "van", capacity: 3, fixedCost: 100, maxDuration: 50 }],
  customers: [..."abcdef"].map((id, at) => ({ id, x: at + 1, y: 0, demand: 1 })),
};
const PAIRS = {
  routes: ["ab", "cd", "ef"].map((ids) => ({
    vehicle: "van",
    stops: [...ids].map((id) => ({ id })),
  })),
};

it("gives the vehicles with a plan, and their bound unless there can be no plan", async () => {
  const run = (changes, options = {}) =>
    solve({ ...SIX, ...changes }, { threads: 1, ...options });
  expect(await run({})).toMatchObject({ vehicles: 2, vehiclesBound: 2 });
  expect(await run({ customers: [] })).toMatchObject({ vehicles: 0, vehiclesBound: 0 });
  const root = await run({}, { root: true });
  expect([root.vehicles, root.vehiclesBound]).toEqual([undefined, 2]);
  const none = await run({ vehicles: [{ id: "van", capacity: 1.9, count: 4 }] });
  expect(none.status).toBe("infeasible");
  expect([none.vehicles, none.vehiclesBound]).toEqual([undefined, undefined]);
});

it("tells nobody of a bound that holds only with edges fixed", async () => {
  const heard: object[] = [];
  const hear = (figures: object) => void heard.push(figures);
  const chains = [
    [1, 2],
    [3, 4],
    [5, 6],
  ];
  const restricted = await solveRestricted(
    { problem: SIX, instance: compileInstance(SIX), from: PAIRS, chains },
    { threads: 1, onPlan: hear, onProgress: hear },
  );
  expect(restricted.vehiclesBound).toBe(3);
  expect(heard.length).toBeGreaterThan(1);
  expect(heard.filter((figures) => "vehiclesBound" in figures)).toEqual([]);

  const whole = await solve(SIX, { from: PAIRS, fix: "all", threads: 1 });
  expect(whole).toMatchObject({
    vehicles: 2,
    vehiclesBound: 2,
    replan: { fixedEdges: 3 },
  });
});

it("keeps the highest bound, and takes one above the plan for a fault", () => {
  const tally = new Tally<Tour, Verdict, RoutingResult>(judgeFor(SIX));
  const parts = [
    [1, 2, 3],
    [4, 5, 6],
  ].map((stops) => ({ vehicle: 0, stops }));
  tally.offer({ parts, cost: 218 });
  tally.advanceVehicles(2);
  tally.advanceVehicles(1);
  expect(tally.progress().vehiclesBound).toBe(2);
  tally.advanceVehicles(3);
  expect(() => tally.result()).toThrow(expect.objectContaining({ code: "internal" }));
});
