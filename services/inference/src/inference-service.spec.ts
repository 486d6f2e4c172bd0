import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { openModels, saveConstantModel, type ModelStore } from "@colgen/learning";
import {
  ColgenError,
  type ModelInput,
  type ModelName,
  type RowGraph,
} from "@colgen/model";
import {
  connectPredictor,
  InferenceServiceClient,
  startServer,
  type PredictRequest,
} from "@colgen/rpc";
import { credentials, status } from "@grpc/grpc-js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createInferenceService } from "./inference-service";

const features = { items: ["cost", "load"], rows: ["dual"] };
// A view into a larger buffer.
const values = Float32Array.of(99, 1, 2, 3, 4, 5, 6).subarray(1);
const arcs: ModelInput = { items: { names: features.items, values } };
const graph: RowGraph = {
  rows: { names: features.rows, values: Float32Array.of(0.5, -1) },
  edgeItem: Int32Array.of(0, 1, 2, 2),
  edgeRow: Int32Array.of(0, 1, 0, 1),
};
const columns: ModelInput = { ...arcs, graph };

const allScore = (score: number) => ({
  scores: Float32Array.of(score, score, score),
  threshold: 0.5,
});

async function serve(store: ModelStore, listen = "127.0.0.1:0") {
  const onFault = vi.fn();
  const server = await startServer([createInferenceService({ store, onFault })], {
    listen,
  });
  const remote = connectPredictor(server.address);
  const client = new InferenceServiceClient(server.address, credentials.createInsecure());
  onTestFinished(async () => {
    client.close();
    await remote.close();
    await server.close();
  });
  const list = () => promisify(client.listModels.bind(client))({});
  const send = promisify(client.predict.bind(client));
  return { server, remote, list, send, onFault };
}

async function serveFolder() {
  const folder = mkdtempSync(join(tmpdir(), "colgen-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const saveArcs = (score: number) =>
    saveConstantModel(folder, "routing-arcs", { items: features.items }, score);
  await saveArcs(0.25);
  await saveConstantModel(folder, "routing-columns", features, 1);
  const onEvent = vi.fn();
  const store = openModels({
    folders: [folder],
    watch: true,
    pollMilliseconds: 20,
    onEvent,
  });
  return { ...(await serve(store)), folder, saveArcs, onEvent };
}

const answerAtOnce: ModelStore["predict"] = () => Promise.resolve(allScore(1));

const runUntilAborted: ModelStore["predict"] = (_, __, signal) =>
  new Promise((_, reject) =>
    signal?.addEventListener("abort", () => reject(signal.reason)),
  );

async function serveMock(answer = answerAtOnce, listen?: string) {
  const predict = vi.fn(answer);
  const store = { predict, list: async () => [], close: async () => {} };
  return { ...(await serve(store, listen)), predict };
}

describe("models", () => {
  test("each name has its own, and calls may overlap", async () => {
    const { remote } = await serveFolder();
    const predictions = await Promise.all([
      remote.predict("routing-arcs", arcs),
      remote.predict("routing-columns", columns),
    ]);
    expect(predictions).toEqual([allScore(0.25), allScore(1)]);
  });

  test("they are listed with their features", async () => {
    const { list } = await serveFolder();
    const revision = expect.stringMatching(/^[\da-f]{64}$/);
    const shared = { revision, features: features.items, threshold: 0.5 };
    expect((await list()).models).toEqual([
      { ...shared, name: "routing-columns", kind: "gnn", rowFeatures: ["dual"] },
      { ...shared, name: "routing-arcs", kind: "logistic", rowFeatures: [] },
    ]);
  });

  test("a new revision is served without a restart, and a broken one is not", async () => {
    const { remote, list, folder, saveArcs, onEvent } = await serveFolder();
    const predict = () => remote.predict("routing-arcs", arcs);
    const first = await list();
    await saveArcs(0.75);
    await expect.poll(predict, { timeout: 10_000 }).toEqual(allScore(0.75));
    const second = await list();
    expect(second).not.toEqual(first);

    onEvent.mockClear();
    writeFileSync(join(folder, "routing-arcs.onnx"), "not a model");
    const kept = expect.stringContaining("keeping routing-arcs");
    await vi.waitFor(() => expect(onEvent).toHaveBeenCalledWith(kept), 10_000);
    expect(await predict()).toEqual(allScore(0.75));
    expect(await list()).toEqual(second);
  });
});

describe("bad input", () => {
  const items = (changes: object) => ({
    ...columns,
    items: { ...arcs.items, ...changes },
  });
  const edges = (changes: object) => ({ ...arcs, graph: { ...graph, ...changes } });
  const infiniteRows = { ...graph.rows, values: Float32Array.of(0, Infinity) };

  test("it is refused by name, and the service goes on", async () => {
    const { remote, onFault } = await serveFolder();
    const cases: [string, ModelInput, RegExp][] = [
      [
        "routing-columns",
        items({ names: ["cost", "age"] }),
        /routing-columns.*"load".*"age"/,
      ],
      ["transit-arcs", arcs, /no model transit-arcs/],
      ["edges", arcs, /no model "edges"/],
      ["routing-columns", arcs, /needs a graph/],
      ["routing-columns", items({ names: [] }), /items\.names is empty/],
      ["routing-columns", items({ values: values.subarray(1) }), /5 values/],
      ["routing-columns", items({ values: values.with(4, NaN) }), /items\.values\[4\]/],
      ["routing-columns", edges({ rows: infiniteRows }), /graph\.rows\.values\[1\]/],
      ["routing-columns", edges({ edgeRow: Int32Array.of(0) }), /4 items but 1 rows/],
      [
        "routing-columns",
        edges({ edgeRow: graph.edgeRow.with(1, 2) }),
        /edge 1 .* row 2/,
      ],
      ["routing-columns", edges({ edgeItem: graph.edgeItem.with(0, -1) }), /item -1/],
    ];
    for (const [name, input, message] of cases) {
      await expect(remote.predict(name as ModelName, input)).rejects.toMatchObject({
        code: "invalid-input",
        message: expect.stringMatching(message),
      });
    }
    expect(await remote.predict("routing-columns", columns)).toEqual(allScore(1));
    expect(onFault).not.toHaveBeenCalled();
  });

  test.each<[Partial<PredictRequest>, string]>([
    [{}, '"items" is missing'],
    [{ items: { names: ["cost"], values: new Uint8Array(5) } }, "items.values: 5 bytes"],
    [{ _unknownFields: { [99 << 3]: [Uint8Array.of(1)] } }, "field 99"],
  ])("a foreign client's request %# is INVALID_ARGUMENT", async (request, text) => {
    const { send } = await serveMock();
    await expect(send({ model: "routing-arcs", ...request })).rejects.toMatchObject({
      code: status.INVALID_ARGUMENT,
      details: expect.stringContaining(text),
    });
  });

  test.each([
    ["257 features", items({ names: Array(257).fill("cost") })],
    ["500001 entries", items({ values: new Float32Array(2 * 500_001) })],
    ["2000001 edges", edges({ edgeItem: new Int32Array(2_000_001) })],
  ])("%s are too many", async (text, input) => {
    const { remote } = await serveMock();
    await expect(remote.predict("routing-columns", input)).rejects.toMatchObject({
      code: "too-large",
      message: expect.stringContaining(text),
    });
  });
});

describe("calls", () => {
  test("the input and any scores arrive unchanged", async () => {
    const { remote, predict } = await serveMock(async () => allScore(NaN));
    expect(await remote.predict("transit-columns", columns)).toEqual(allScore(NaN));
    expect(predict.mock.calls[0].slice(0, 2)).toEqual(["transit-columns", columns]);
  });

  test("aborting one stops its work, and leaves the others to close", async () => {
    const { remote, predict, onFault } = await serveMock(runUntilAborted);
    const controller = new AbortController();
    const aborted = remote.predict("routing-arcs", arcs, controller.signal);
    const other = remote.predict("routing-arcs", arcs);
    await vi.waitFor(() => expect(predict).toHaveBeenCalledTimes(2), 5000);
    controller.abort(new Error("enough"));
    await expect(aborted).rejects.toThrow("enough");
    const stopped = () => predict.mock.calls.map(([, , signal]) => signal?.aborted);
    await expect.poll(stopped).toEqual([true, false]);

    await Promise.all([expect(other).rejects.toThrow("closed"), remote.close()]);
    await expect(remote.predict("routing-arcs", arcs)).rejects.toThrow("closed");
    expect(onFault).not.toHaveBeenCalled();
  });

  test("a full service refuses one more", async () => {
    const { remote } = await serveMock(runUntilAborted);
    const calls = Array.from({ length: 257 }, () => remote.predict("routing-arcs", arcs));
    await expect(Promise.race(calls)).rejects.toMatchObject({ code: "too-large" });
  });

  test("a fault is reported, and so are too few scores", async () => {
    const { remote, predict, onFault } = await serveMock();
    predict.mockRejectedValueOnce(new TypeError("oops"));
    predict.mockResolvedValueOnce({ scores: Float32Array.of(1), threshold: 0.5 });
    for (const text of ["oops", "one score"]) {
      await expect(remote.predict("routing-arcs", arcs)).rejects.toMatchObject({
        code: "internal",
        message: expect.stringContaining(text),
      });
    }
    expect(onFault).toHaveBeenCalledOnce();
  });

  test("a service that is down fails at once, and is used again once it is back", async () => {
    const { remote, server } = await serveMock();
    await remote.predict("routing-arcs", arcs);
    await server.close();
    const started = performance.now();
    await expect(remote.predict("routing-arcs", arcs)).rejects.toMatchObject({
      code: "unavailable",
      message: expect.stringContaining(`inference service at ${server.address}`),
    });
    expect(performance.now() - started).toBeLessThan(2000);
    await serveMock(answerAtOnce, server.address);
    expect(await remote.predict("routing-arcs", arcs)).toEqual(allScore(1));
  });

  test("a call that finds the service stopping is sent once more", async () => {
    const { remote, predict } = await serveMock();
    await remote.predict("routing-arcs", arcs);
    predict.mockRejectedValueOnce(new ColgenError("unavailable", "it is stopping"));
    expect(await remote.predict("routing-arcs", arcs)).toEqual(allScore(1));
  });

  test("a port that never answers is unavailable", async () => {
    const silent = createServer().listen(0, "127.0.0.1");
    await once(silent, "listening");
    onTestFinished(() => void silent.close());
    const remote = connectPredictor(
      `127.0.0.1:${(silent.address() as AddressInfo).port}`,
    );
    await expect(remote.predict("routing-arcs", arcs)).rejects.toThrow("no answer");
  });
});

test("items past 64 MB go in slices, and keep their order", async () => {
  const names = Array.from({ length: 256 }, (_, index) => `f${index}`);
  const count = 2 ** 16 + 3;
  const many = new Float32Array(count * names.length);
  for (let item = 0; item < count; item++) many[item * names.length] = item;
  const predict = vi.fn<ModelStore["predict"]>(async (_name, { items }) => ({
    scores: Float32Array.from(
      { length: items.values.length / names.length },
      (_, item) => items.values[item * names.length],
    ),
    threshold: 0.5,
  }));
  const { remote } = await serve({
    predict,
    list: async () => [],
    close: async () => {},
  });
  const { scores } = await remote.predict("routing-arcs", {
    items: { names, values: many },
  });
  expect(predict).toHaveBeenCalledTimes(2);
  expect(scores).toHaveLength(count);
  expect(scores.every((score, item) => score === item)).toBe(true);
});
