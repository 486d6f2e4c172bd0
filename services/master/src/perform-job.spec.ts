import { TooNew } from "@colgen/jobs";
import { ColgenError } from "@colgen/model";
import { packResult, SubmitJobRequest } from "@colgen/rpc";
import { silentTelemetry } from "@colgen/telemetry";
import { expect, test, vi } from "vitest";
import { performJobs } from "./perform-job";
import { runHere } from "./tasks/run-here";

const problem = {
  depots: [{ id: "hub", x: 0, y: 0 }],
  vehicles: [{ id: "van", capacity: 10 }],
  customers: [{ id: "a", x: 3, y: 4 }],
};
const request = SubmitJobRequest.encode({
  input: {
    $case: "file",
    value: { name: "day.json", content: Buffer.from(JSON.stringify(problem)) },
  },
  settings: { timeLimit: 30, without: [] },
  idempotencyKey: "",
}).finish();
const routes = [{ vehicle: "van", cost: 10, stops: [{ id: "a", start: 5, load: 0 }] }];
const times = { seconds: 0, masterSeconds: 0, pricingSeconds: 0, inferenceSeconds: 0 };
const stats = { ...times, iterations: 0, columns: 0, nodes: 0, cuts: 0 };
const plan = {
  version: 1,
  status: "feasible",
  cost: 10,
  bound: null,
  gap: null,
  routes,
  unserved: [],
  stats,
};

function perform(solve, work = {}) {
  const { signal } = new AbortController();
  const { log } = silentTelemetry();
  const running = { inc() {}, dec() {} };
  const run = performJobs(runHere(solve), { threads: 1, memory: 512 }, running);
  return run({ request: [request], spent: 0, signal, log, onSnapshot() {}, ...work });
}

test.each([
  [12, 18],
  [45, 1],
])(
  "after %s s of 30, a run starts from the saved plan with %s s",
  async (spent, timeLimit) => {
    const solve = vi.fn(async () => plan);
    await perform(solve, { saved: packResult(plan), spent });
    expect(solve.mock.calls[0][1]).toMatchObject({ from: { routes }, timeLimit });
  },
);

test("an unknown field is for a later master, but the solver's refusal is final", async () => {
  const refusal = new ColgenError("invalid-input", "no such model");
  const solve = () => Promise.reject(refusal);
  const field99 = Uint8Array.of(0x98, 0x06, 1);
  await expect(perform(solve, { request: [request, field99] })).rejects.toBeInstanceOf(
    TooNew,
  );
  await expect(perform(solve)).rejects.toBe(refusal);
});
