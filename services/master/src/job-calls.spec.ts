import { SolverServiceClient, startServer } from "@colgen/rpc";
import { credentials, status } from "@grpc/grpc-js";
import { expect, onTestFinished, test, vi } from "vitest";
import { ByteBudget } from "./byte-budget";
import { Calls } from "./calls";
import { DEFINITION } from "./definition";
import { createJobCalls } from "./job-calls";

test("submits that wait for the database, and requests read back, share one budget", async () => {
  let commit;
  const committed = new Promise((resolve) => (commit = resolve));
  const store = {
    submit: vi.fn(() => committed),
    get: async (id) => ({ id, state: "queued", runs: 0, attempts: 0, createdAt: "" }),
    requestBytes: async () => 300,
    request: async () => [],
  };
  const calls = new Calls({ most: 10, of: "requests" });
  const implementation = createJobCalls(
    { store: async () => store },
    async () => ({ assumptions: [] }),
    new ByteBudget(1000),
    { reads: calls, lookups: calls, watches: calls },
  );
  const { serviceName: name } = SolverServiceClient;
  const service = {
    name,
    definition: DEFINITION,
    implementation,
    close: () => calls.close(),
  };
  const server = await startServer([service], { listen: "127.0.0.1:0" });
  const client = new SolverServiceClient(server.address, credentials.createInsecure());
  onTestFinished(() => {
    client.close();
    return server.close();
  });
  const call = (method, request) =>
    new Promise((resolve) =>
      client[method](request, (error) => resolve(error?.code ?? status.OK)),
    );
  const submit = () => call("submitJob", { idempotencyKey: "k".repeat(600) });
  const get = (withRequest) => call("getJob", { id: "a", withRequest });

  const waiting = submit();
  await vi.waitFor(() => expect(store.submit).toHaveBeenCalled(), 30_000);
  expect(await submit()).toBe(status.RESOURCE_EXHAUSTED);
  expect(await get(true)).toBe(status.RESOURCE_EXHAUSTED);
  expect(await get(false)).toBe(status.OK);
  commit({ id: "a", created: true });
  expect(await waiting).toBe(status.OK);
  expect([await get(true), await get(true), await submit()]).toEqual(
    Array(3).fill(status.OK),
  );
});
