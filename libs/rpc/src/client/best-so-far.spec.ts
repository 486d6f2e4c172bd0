import type { Progress, RoutingResult } from "@colgen/model";
import { expect, test } from "vitest";
import { NO_STATS } from "../mapping/result";
import { bestSoFar } from "./best-so-far";

const plan: RoutingResult = {
  version: 1,
  status: "feasible",
  cost: 100,
  bound: 50,
  gap: 0.5,
  routes: [{ vehicle: "van", cost: 100, stops: [{ id: "a", start: 0, load: 1 }] }],
  unserved: [],
  stats: NO_STATS,
};

function progressAt(bound: number | null): Progress {
  return { seconds: 1, cost: 100, bound, gap: null, iterations: 7, columns: 9, nodes: 1 };
}

test("the last plan gets the latest bound", () => {
  expect(
    bestSoFar({ plan, progress: progressAt(90), warnings: [] }, 2, "routing"),
  ).toMatchObject({
    status: "feasible",
    bound: 90,
    gap: 0.1,
    routes: plan.routes,
    stats: { seconds: 2, iterations: 7 },
  });
});

test("a bound that has reached the cost proves the plan", () => {
  const result = bestSoFar(
    { plan, progress: progressAt(100), warnings: [] },
    2,
    "routing",
  );
  expect(result).toMatchObject({ status: "optimal", gap: 0 });
});

test("without a plan, progress gives a bound but no cost", () => {
  expect(
    bestSoFar({ progress: progressAt(90), warnings: ["w"] }, 2, "routing"),
  ).toMatchObject({
    status: "unknown",
    cost: null,
    bound: 90,
    gap: null,
    warnings: ["w"],
  });
});

test("without a plan, a transit result has its own family's fields", () => {
  const result = bestSoFar({ warnings: [] }, 2, "transit");
  expect(result).toMatchObject({ status: "unknown", buses: 0, blocks: [], duties: [] });
});

test("the bound on vehicles comes from the plan or from later progress", () => {
  const progress = { ...progressAt(90), vehiclesBound: 1 };
  const soFar = (streamed: object) =>
    bestSoFar({ ...streamed, warnings: [] }, 2, "routing");
  const both = { vehicles: 1, vehiclesBound: 1 };
  expect(soFar({ plan, progress })).toMatchObject(both);
  expect(soFar({ plan: { ...plan, ...both }, progress: progressAt(90) })).toMatchObject(
    both,
  );
  expect(soFar({ progress })).toMatchObject({ vehiclesBound: 1 });
  expect(soFar({ progress })).not.toHaveProperty("vehicles");
  expect(soFar({ plan })).not.toHaveProperty("vehiclesBound");
});
