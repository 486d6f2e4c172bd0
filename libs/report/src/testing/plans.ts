import { checkPlan } from "@colgen/model";

export const HOSTILE = `</script><img src=x onerror="alert(1)">'&amp;\u202e${"w".repeat(80)}`;

const STATS = {
  seconds: 2,
  masterSeconds: 0.5,
  pricingSeconds: 1,
  inferenceSeconds: 0,
  iterations: 3,
  columns: 9,
  nodes: 1,
  cuts: 0,
};

export function resultOf(problem, plan, changes = {}) {
  const { valid, faults, ...checked } = checkPlan(problem, plan);
  if (!valid) throw new Error(faults.join("\n"));
  const proof = { status: "feasible", bound: 0.9 * checked.cost, gap: 0.1 };
  return { version: 1, stats: STATS, ...checked, ...proof, ...changes };
}

export const routes = (...lists: string[][]) => ({
  routes: lists.map((ids) => ({ vehicle: "van", stops: ids.map((id) => ({ id })) })),
});

/** Routes of 3 + 4 + 5 and 6 + 8 + 10, and a penalty of 4. */
export const SHOPS = {
  name: HOSTILE,
  depots: [{ id: "hub", x: 0, y: 0 }],
  vehicles: [{ id: "van", capacity: 10 }],
  customers: [
    { id: "a", x: 3, y: 0, demand: 4, service: 2 },
    { id: HOSTILE, x: 3, y: 4, demand: 5, open: 20, close: 30, service: 2 },
    { id: "c", x: -6, y: 0 },
    { id: "d", x: -6, y: 8 },
    { id: "far", x: 9, y: 9, penalty: 4 },
  ],
};
export const SHOPS_RESULT = resultOf(SHOPS, routes(["a", HOSTILE], ["c", "d"]));

export const LINE = {
  places: [
    { id: "garage", x: 0, y: 0 },
    { id: "A", name: HOSTILE, x: 10, y: 0 },
  ],
  depot: "garage",
  trips: [
    { id: HOSTILE, stops: [360, 400, 440].map((time) => ({ place: "A", time })) },
    { id: "t2", stops: [370, 430].map((time) => ({ place: "A", time })) },
  ],
  dutyTypes: [{ id: HOSTILE }],
};
const duty = (...moves: object[]) => ({ type: HOSTILE, pieces: [{ moves }] });
const segment = (trip: string, index: number) => ({ kind: "segment", trip, index });
/** Duties 1 and 3 share bus 1. */
export const LINE_RESULT = resultOf(LINE, {
  duties: [
    duty({ kind: "pull-out", to: HOSTILE }, segment(HOSTILE, 0)),
    duty({ kind: "pull-out", to: "t2" }, segment("t2", 0), {
      kind: "pull-in",
      from: "t2",
    }),
    duty(segment(HOSTILE, 1), { kind: "pull-in", from: HOSTILE }),
  ],
});
