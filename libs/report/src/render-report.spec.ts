import { checkPlan, greatCircle } from "@colgen/model";
import { expect, it } from "vitest";
import { createHistory } from "./history";
import { renderReport } from "./render-report";
import { findChanges } from "./routing/changes";
import { project } from "./routing/projection";
import { layOutMatrix } from "./routing/schematic";
import {
  LINE,
  LINE_RESULT,
  resultOf,
  routes,
  SHOPS,
  SHOPS_RESULT,
} from "./testing/plans";

const bodyOf = (...given) => renderReport(...given).split(/<\/?main>/)[1];
const apart = ([a, b], [c, d]) => Math.hypot(a - c, b - d);
const NO_PLAN = { cost: null, gap: null, routes: [], unserved: [] };
const history = [{ seconds: 1, cost: null, bound: 30 }];

it.each([
  [
    {},
    "costs 40. No plan can cost less than 36, so at most 4 (10%) could still be saved",
  ],
  [{ bound: null, gap: null }, "No lower bound was proved"],
  [{ status: "optimal", bound: 40, gap: 0 }, "it is proved that no plan costs less"],
  [{ ...NO_PLAN, status: "infeasible", bound: null, reason: "why" }, "every rule: why."],
  [{ ...NO_PLAN, status: "unknown" }, "A plan may exist, but there is none to show"],
  [{ ...NO_PLAN, status: "relaxed" }, "needs no plan. No plan can cost less than 36."],
  [{ warnings: ["mind <this>"] }, "mind &#60;this&#62;"],
])("says what %j means", (changes, words) => {
  const body = bodyOf(SHOPS, { ...SHOPS_RESULT, ...changes }, { history });
  expect(body).toContain(words);
  expect(body).not.toMatch(/NaN|Infinity|undefined|null|<img/);
});

it("draws empty problems, and places that all coincide", () => {
  const hub = { depots: [{ id: "hub" }], vehicles: SHOPS.vehicles };
  const zeros = [0, 0].map(() => [0, 0]);
  for (const [problem, plan] of [
    [{ ...SHOPS, customers: [] }, routes()],
    [{ ...hub, customers: [], distances: [[0]] }, routes()],
    [{ ...hub, customers: [{ id: "a" }], distances: zeros }, routes(["a"])],
    [{ ...LINE, trips: [] }, { duties: [] }],
  ]) {
    const body = bodyOf(problem, resultOf(problem, plan), { history });
    expect(body).toContain("This plan costs 0.");
    expect(body).not.toMatch(/NaN|Infinity|undefined/);
    expect(body.includes("Schematic")).toBe("distances" in problem);
  }
});

it("lists a checked plan's faults, and refuses another problem's result", () => {
  expect(bodyOf(SHOPS, checkPlan(SHOPS, routes(["a", "c"])))).toContain("is not served");
  expect(bodyOf(LINE, checkPlan(LINE, { duties: [] }))).toContain("cannot be run");
  expect(() => renderReport(SHOPS, LINE_RESULT)).toThrow("all of routing");
  expect(() => renderReport({ ...SHOPS, customers: [] }, SHOPS_RESULT)).toThrow(
    'no customer "a"',
  );
});

it("projects to scale with north up, across the antimeridian", () => {
  const places = [
    { lat: 65, lon: 179.8 },
    { lat: 65, lon: -179.7 },
    { lat: 65.3, lon: 179.8 },
  ];
  const [origin, east, north] = project(places);
  expect(apart(origin, east)).toBeCloseTo(greatCircle(places)(0, 1), 2);
  expect(apart(origin, north)).toBeCloseTo(greatCircle(places)(0, 2), 2);
  expect([east[0] > origin[0], north[1] > origin[1]]).toEqual([true, true]);
});

it("recovers a plane's shape from its matrix", () => {
  const truth = SHOPS.customers.map(({ x, y }) => [x, y]);
  const distances = truth.map((a) => truth.map((b) => apart(a, b)));
  const points = layOutMatrix(distances);
  const scale = distances[0][1] / apart(points[0], points[1]);
  points.forEach((a, i) =>
    points.forEach((b, j) => expect(scale * apart(a, b)).toBeCloseTo(distances[i][j], 3)),
  );
});

it("finds what a re-plan changed, whatever the routes' order and direction", () => {
  const day = (ids: string, demand: number) => ({
    ...SHOPS,
    customers: [...ids].map((id) => ({ id, demand: id === "a" ? demand : 1 })),
  });
  const { edges, ...customers } = findChanges(
    day("abcden", 3),
    routes([..."edc"], [..."abn"]),
    { problem: day("abcdeg", 2), plan: routes([..."abc"], [..."deg"]) },
  );
  expect(customers).toEqual({
    moved: [{ id: "c", from: 1, to: 1 }],
    added: ["n"],
    gone: ["g"],
    leftOut: [],
    demands: [{ id: "a", from: 2, to: 3 }],
  });
  expect(edges.kept.join(" ")).toBe("hub,a a,b c,hub d,e");
  expect([edges.dropped.length, edges.fresh.length]).toEqual([4, 4]);
});

it("keeps a long history short, with its ends", () => {
  const { record, moments } = createHistory();
  for (let step = 0; step <= 20_000; step++)
    record({ seconds: step, cost: 50_000 - step, bound: step < 3 ? null : step });
  record({ seconds: 5, cost: 60_000, bound: null });
  const kept = moments();
  expect(kept.length).toBeLessThanOrEqual(600);
  expect([kept[0].cost, kept[1].bound, kept.at(-1).cost]).toEqual([50_000, 3, 30_000]);
});

it("says how few routes a plan can have, where that is proved", () => {
  const used = SHOPS_RESULT.routes.length;
  const withBound = (changes) => bodyOf(SHOPS, { ...SHOPS_RESULT, ...changes });
  expect(withBound({ vehiclesBound: used })).toContain("no plan has fewer<");
  expect(withBound({ vehiclesBound: used - 1 })).toContain(
    `no plan has fewer than ${used - 1}`,
  );
  expect(withBound({ ...NO_PLAN, status: "unknown", vehiclesBound: 2 })).toContain(
    "no plan has fewer than 2",
  );
  expect(withBound({})).not.toContain("no plan has fewer");
});
