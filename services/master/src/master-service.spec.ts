import { once } from "node:events";
import {
  checkRoutingPlan,
  checkTransitPlan,
  ColgenError,
  type Progress,
  type RoutingProblem,
  type RoutingResult,
  type SolveSettings,
  type TransitPlan,
  type TransitProblem,
  type TransitResult,
} from "@colgen/model";
import {
  checkRemotely,
  solveRemotely,
  SolverServiceClient,
  startServer,
  type SolveRequest,
  type SolveResponse,
} from "@colgen/rpc";
import { credentials, status } from "@grpc/grpc-js";
import { zipSync } from "fflate";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createMasterService, type MasterOptions } from "./master-service";
import type { Solve } from "./tasks/task";

const problem: RoutingProblem = {
  name: "monday",
  depots: [{ id: "hub", open: 0, close: 480 }],
  vehicles: [
    { id: "van", depot: "hub", count: 2, capacity: 10, costPerDistance: 0 },
    { id: "bike", fixedCost: 5, maxDuration: 90.5 },
  ],
  customers: [
    { id: "a", demand: 4, service: 5, penalty: 0 },
    { id: "b", close: 120 },
  ],
  distances: [
    [0, 1.5, null],
    [null, 0, 2],
    [3, null, 0],
  ],
  maxVehicles: 2,
};

const progress: Progress = {
  seconds: 0.5,
  cost: 11.5,
  bound: 0,
  gap: 1,
  iterations: 2,
  columns: 3,
  nodes: 1,
};

const stops = [
  { id: "a", start: 1.5, load: 4 },
  { id: "b", start: 8.5, load: 4 },
];
const plan: RoutingResult = {
  version: 1,
  status: "feasible",
  cost: 11.5,
  bound: null,
  gap: null,
  routes: [{ vehicle: "bike", cost: 11.5, stops }],
  unserved: [],
  stats: {
    seconds: 0.5,
    masterSeconds: 0.1,
    pricingSeconds: 0.2,
    inferenceSeconds: 0,
    iterations: 2,
    columns: 3,
    nodes: 1,
    cuts: 0,
  },
};
const final: RoutingResult = { ...plan, bound: 0, gap: 1, warnings: ["careful"] };

const finishAtOnce: Solve = (_, options) => {
  options.onPlan?.(plan);
  options.onWarning?.("careful");
  options.onProgress?.(progress);
  return Promise.resolve(final);
};

const runUntilAborted: Solve = async (problem, options) => {
  const result = finishAtOnce(problem, options);
  if (options.signal) await once(options.signal, "abort");
  return result;
};

async function serve(answer = finishAtOnce, options: Partial<MasterOptions> = {}) {
  const solve = vi.fn(answer);
  const service = createMasterService({
    solve,
    maxSolves: 1,
    threads: 2,
    memory: 512,
    ...options,
  });
  const server = await startServer([service], { listen: "127.0.0.1:0", maxMessage: 1 });
  const client = new SolverServiceClient(server.address, credentials.createInsecure());
  onTestFinished(() => {
    client.close();
    return server.close();
  });
  const send = (request: Partial<SolveRequest>) =>
    client
      .solve({ input: undefined, read: undefined, settings: undefined, ...request })
      .toArray();
  const stopped = () =>
    vi.waitFor(() => expect(solve.mock.calls[0][1].signal?.aborted).toBe(true), 5000);
  return { server, address: server.address, client, solve, send, stopped };
}

function file(name: string, text: string) {
  return { $case: "file", value: { name, content: Buffer.from(text) } } as const;
}

const problemFile = file("monday.json", JSON.stringify(problem));

describe("Solve", () => {
  test("the problem, the settings and every event arrive unchanged", async () => {
    const { address, solve } = await serve();
    const settings: SolveSettings = {
      timeLimit: 9,
      gap: 0,
      root: false,
      relaxation: "ng8",
      lp: "glpk",
      threads: 1,
      seed: 2 ** 40,
      smoothing: 0,
      memory: 256,
      from: { routes: [{ vehicle: "van", stops: [{ id: "b" }] }] },
      without: ["diving"],
      preset: "plain",
      columnSelection: "gnn",
      arcSelection: "ml-reduced-cost",
    };
    const listeners = { onPlan: vi.fn(), onProgress: vi.fn(), onWarning: vi.fn() };
    const result = await solveRemotely(address, problem, { ...settings, ...listeners });

    expect(result).toStrictEqual(final);
    expect(solve.mock.calls[0][0]).toEqual(problem);
    expect(solve.mock.calls[0][1]).toMatchObject(settings);
    expect(listeners.onPlan).toHaveBeenCalledExactlyOnceWith(plan);
    expect(listeners.onProgress).toHaveBeenCalledExactlyOnceWith(progress);
    expect(listeners.onWarning).toHaveBeenCalledExactlyOnceWith("careful");
  });

  test("a file is read with its options", async () => {
    const { send, solve } = await serve();
    await send({
      input: problemFile,
      read: { customers: 1, routes: [], rules: undefined },
    });
    expect(solve.mock.calls[0][0]).toMatchObject({ customers: [problem.customers[0]] });
  });

  test("a request gets no more threads or memory than the server allows", async () => {
    const { address, solve } = await serve();
    await solveRemotely(address, problem, { threads: 64, memory: 1e6 });
    expect(solve.mock.calls[0][1]).toMatchObject({ threads: 2, memory: 512 });
  });

  test.each([{ models: "ours" }, { inference: "127.0.0.1:50052" }])(
    "%o is the server's to choose, and not the caller's",
    async (source) => {
      const { address, solve } = await serve(finishAtOnce, source);
      await expect(solveRemotely(address, problem, source)).rejects.toThrow(
        `options: ${Object.keys(source)[0]}: a remote master uses`,
      );
      await solveRemotely(address, problem);
      expect(solve.mock.calls[0][1]).toMatchObject(source);
    },
  );

  test("aborting stops the work and returns the best plan received", async () => {
    const { address, stopped } = await serve(runUntilAborted);
    const controller = new AbortController();
    const result = await solveRemotely(address, problem, {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    expect(result).toMatchObject({ status: "feasible", bound: 0, routes: plan.routes });
    await stopped();
  });

  test("the time limit holds even if the server overruns it", async () => {
    const { address, stopped } = await serve(runUntilAborted);
    const result = await solveRemotely(address, problem, { timeLimit: 0.5 });
    expect(result).toMatchObject({ routes: plan.routes });
    await stopped();
  });

  test("a server that stops first sends each solve's result", async () => {
    const { address, server } = await serve(runUntilAborted);
    const onProgress = () => void server.close();
    expect(await solveRemotely(address, problem, { onProgress })).toEqual(final);
    await expect(solveRemotely(address, problem)).rejects.toMatchObject({
      code: "unavailable",
    });
  });
});

describe("failures", () => {
  const settings = { from: undefined, transitFrom: undefined, without: [] };
  const later = { ...settings, _unknownFields: { [99 << 3]: [Uint8Array.of(1)] } };

  test.each<[Partial<SolveRequest>, string]>([
    [{}, '"problem", "transitProblem" or "file" is missing'],
    [{ input: file("broken.json", "{") }, "broken.json"],
    [
      { input: problemFile, read: { rounding: "up", routes: [], rules: undefined } },
      "rounding",
    ],
    [{ input: problemFile, settings: { ...settings, timeLimit: NaN } }, "timeLimit"],
    [
      { input: problemFile, settings: { ...settings, arcSelection: "all" } },
      "arcSelection",
    ],
    [{ input: problemFile, settings: later }, "request.settings: field 99"],
  ])(
    "bad input %# is INVALID_ARGUMENT, and the service goes on",
    async (request, text) => {
      const { address, send } = await serve();
      await expect(send(request)).rejects.toMatchObject({
        code: status.INVALID_ARGUMENT,
        details: expect.stringContaining(text) as string,
      });
      expect(await solveRemotely(address, problem)).toEqual(final);
    },
  );

  test("a field that the wire would drop is refused by name", async () => {
    const { address } = await serve();
    const withPickups = { ...problem, pickups: [] };
    await expect(solveRemotely(address, withPickups)).rejects.toThrow("pickups");
  });

  test("an oversized message is RESOURCE_EXHAUSTED", async () => {
    const { send } = await serve();
    await expect(send({ input: file("big", "x".repeat(2e6)) })).rejects.toMatchObject({
      code: status.RESOURCE_EXHAUSTED,
    });
  });

  test("a full server is RESOURCE_EXHAUSTED", async () => {
    const { client, send } = await serve(runUntilAborted);
    const first = client.solve({ input: problemFile, read: undefined, settings });
    await once(first, "data");
    await expect(send({ input: problemFile })).rejects.toMatchObject({
      code: status.RESOURCE_EXHAUSTED,
    });
  });

  test.each([
    [new TypeError("oops"), "internal"],
    [new ColgenError("unavailable", "no worker"), "unavailable"],
  ])("a solve that throws %s leaves the service running", async (error, code) => {
    const { address, solve } = await serve();
    solve.mockRejectedValueOnce(error);
    await expect(solveRemotely(address, problem)).rejects.toMatchObject({ code });
    expect(await solveRemotely(address, problem)).toEqual(final);
  });
});

describe("Check", () => {
  const backwards = { routes: [{ vehicle: "van", stops: stops.toReversed() }] };

  test.each([plan, backwards])("verdict %# is the checker's own", async (candidate) => {
    const { address } = await serve();
    expect(await checkRemotely(address, problem, candidate)).toEqual(
      checkRoutingPlan(problem, candidate),
    );
  });

  test("it takes files, and refuses a request without a plan", async () => {
    const { client } = await serve();
    const { value } = file("plan.json", JSON.stringify(plan));
    const check = (candidate?: { $case: "planFile"; value: typeof value }) =>
      new Promise((resolve) =>
        client.check(
          { input: problemFile, read: undefined, candidate },
          (error, verdict) => resolve(error ?? verdict),
        ),
      );
    expect(await check()).toMatchObject({ code: status.INVALID_ARGUMENT });
    expect(await check({ $case: "planFile", value })).toMatchObject({
      valid: true,
      cost: 11.5,
    });
  });
});

describe("transit", () => {
  const timetable: TransitProblem = {
    places: [
      { id: "garage", x: 0, y: 0 },
      { id: "A", name: "Abbey", x: 3, y: 4 },
    ],
    depot: "garage",
    walk: [
      [0, null],
      [7.5, 0],
    ],
    driveSpeed: 30,
    trips: [{ id: "t", line: "1", stops: [0, 50].map((time) => ({ place: "A", time })) }],
    dutyTypes: [{ id: "day", maxPieces: 1, minBreak: 0 }],
    costPerMinute: 0,
  };
  const from: TransitPlan = {
    duties: [
      {
        type: "day",
        pieces: [
          {
            moves: [
              { kind: "pull-out", to: "t" },
              { kind: "segment", trip: "t", index: 0 },
              { kind: "pull-in", from: "t" },
            ],
          },
        ],
      },
    ],
  };
  const verdict = checkTransitPlan(timetable, from);
  const { cost, buses, blocks, duties } = verdict;
  const first: TransitResult = {
    version: 1,
    status: "feasible",
    cost,
    bound: null,
    gap: null,
    buses,
    blocks,
    duties,
    stats: plan.stats,
  };
  const last = { ...first, sequential: { cost: 5, buses: 1, duties: 2, saving: 5 } };
  const answer: Solve = (_, { onPlan }) => {
    onPlan?.(first);
    return Promise.resolve(last);
  };

  test("the problem, its plans and its verdict arrive unchanged", async () => {
    const { address, solve } = await serve(answer);
    const onPlan = vi.fn();
    expect(await solveRemotely(address, timetable, { from, onPlan })).toStrictEqual(last);
    expect(onPlan).toHaveBeenCalledExactlyOnceWith(first);
    expect(solve.mock.calls[0][0]).toStrictEqual(timetable);
    expect(solve.mock.calls[0][1].from).toStrictEqual(from);
    expect(await checkRemotely(address, timetable, from)).toStrictEqual(verdict);
  });

  test("a zipped feed is read with its options, and assumptions come first", async () => {
    const content = zipSync({
      "stops.txt": Buffer.from("stop_id,stop_name,stop_lat,stop_lon\nA,Abbey,50,8"),
      "routes.txt": Buffer.from("route_id,route_type\nr,3"),
      "trips.txt": Buffer.from("route_id,service_id,trip_id\nr,s,t"),
      "stop_times.txt": Buffer.from(
        "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n" +
          "t,08:00:00,08:00:00,A,1\nt,09:00:00,09:00:00,A,2",
      ),
      "calendar_dates.txt": Buffer.from("service_id,date,exception_type\ns,20240501,1"),
    });
    const { send, solve } = await serve(answer);
    const rules = file("rules.json", '{"busCost": 7}').value;
    const responses = (await send({
      input: {
        $case: "file",
        value: { name: "feed.zip", content: Buffer.from(content) },
      },
      read: { date: "2024-05-01", depot: "A", routes: ["r"], rules },
    })) as SolveResponse[];
    expect(solve.mock.calls[0][0]).toMatchObject({ trips: [{ id: "t" }], busCost: 7 });
    const events = new Set(responses.map(({ event }) => event?.$case));
    expect([...events]).toEqual(["assumption", "transitPlan", "transitResult"]);
  });

  test("what belongs to the other family is refused", async () => {
    const { send } = await serve(answer);
    const input = file("day.json", JSON.stringify(timetable));
    const read = { fleet: 1, routes: [], rules: undefined };
    await expect(send({ input, read })).rejects.toThrow("applies to routing");
    const settings = { from: { routes: [] }, transitFrom: undefined, without: [] };
    await expect(send({ input, settings })).rejects.toThrow("this is a routing plan");
  });
});
