import { generateRouting } from "@colgen/formats";
import type { RoutingProblem } from "@colgen/model";
import { expect, test } from "vitest";
import { checkPeerRoutes, runDayPeer } from "./day-peer";
import { PYVRP } from "./pyvrp";
import { shiftsOf, VROOM } from "./vroom";
import { toWholeDay } from "./whole-day";

const DAY: RoutingProblem = {
  name: "monday",
  depots: [{ id: "hub", open: 100, close: 400 }],
  vehicles: [{ id: "van", capacity: 10, fixedCost: 60, maxDuration: 200 }],
  customers: [
    { id: "a", demand: 4, service: 5, open: 110.001, close: 130.009 },
    { id: "b", demand: 6, open: 380 },
  ],
  distances: [
    [0, 1, 2],
    [1.5, 0, 3],
    [2.5, 3.0004, 0],
  ],
  durations: [
    [0, 0.07, 2],
    [1.001, 0, 3],
    [2, 3, 0],
  ],
};

test("a day's whole numbers are never easier than its own", () => {
  expect(toWholeDay(DAY)).toEqual({
    costs: [
      [0, 1000, 2000],
      [1500, 0, 3000],
      [2500, 3000, 0],
    ],
    durations: [
      [0, 7, 200],
      [101, 0, 300],
      [200, 300, 0],
    ],
    stops: [
      { demand: 4000, service: 500, window: [11_001, 13_000] },
      { demand: 6000, service: 0, window: [38_000, 40_000] },
    ],
    hours: [10_000, 40_000],
    capacity: 10_000,
    fixedCost: 60_000,
    maxDuration: 20_000,
    vehicles: 2,
  });
});

test.each([
  [{ maxVehicles: 3 }, "a limited fleet"],
  [{ depots: [{ id: "hub" }] }, "no closing time"],
  [{ customers: [{ id: "a", penalty: 1 }] }, "optional customers"],
  [{ durations: [[0, null]] }, "missing links"],
])("%j is refused, and not left out", (change, rule) => {
  expect(() => toWholeDay({ ...DAY, ...change })).toThrow(rule);
});

test("VROOM's shifts keep to maxDuration, and cover the day where there are windows", () => {
  const shifts = shiftsOf(toWholeDay(DAY));
  expect(shifts.map(([start]) => start / 100)).toEqual([100, 150, 200]);
  expect(new Set(shifts.map(([start, end]) => end - start))).toEqual(new Set([20_000]));

  const distinct = (trade: "bulk" | "grocery") => {
    const day = toWholeDay(generateRouting({ trade, customers: 20, seed: 1 }));
    return [...new Set(shiftsOf(day).map(String))];
  };
  expect(distinct("bulk")).toEqual(["36000,90000"]);
  expect(distinct("grocery")).toEqual(["36000,114000"]);
});

test("each peer's routes are read from its output", () => {
  const steps = [{ type: "start" }, { type: "job", id: 1 }, { type: "end" }];
  expect(VROOM.routes(JSON.stringify({ routes: [{ steps }] }))).toEqual([[1]]);
  expect(PYVRP.routes("A warning\n[[1], [0]]\n")).toEqual([[1], [0]]);
});

test("a peer's plan is costed by the checker, or rejected", () => {
  expect(checkPeerRoutes(DAY, [[0], [], [1]])).toEqual({
    status: "feasible",
    cost: 127,
    vehicles: 2,
    faults: [],
  });
  expect(checkPeerRoutes(DAY, [[0, 1]])).toEqual({
    status: "rejected",
    cost: null,
    faults: [expect.stringContaining("over the maxDuration")],
  });
  expect(checkPeerRoutes(DAY, [[0]]).faults).toEqual(['customer "b" is not served']);
});

test("a peer that crashes has failed", async () => {
  const peer = { ...PYVRP, args: () => ["-e", "process.exit(7)"] };
  expect(await runDayPeer(peer, process.execPath, DAY, 1)).toMatchObject({
    status: "failed",
    faults: [expect.stringContaining("exit 7")],
  });
});
