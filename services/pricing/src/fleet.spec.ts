import { once } from "node:events";
import { connect, createServer } from "node:net";
import { connectFleet, startServer } from "@colgen/rpc";
import { expect, onTestFinished, test, vi } from "vitest";
import { createPricingService } from "./pricing-service";
import { createRequest, createResult } from "./testing/fixtures";

const LOCAL = 0;

/** Its answers carry its mark. */
async function startWorker(mark: number, listen = "127.0.0.1:0") {
  const price = vi.fn(() => Promise.resolve(createResult(mark)));
  const service = createPricingService({ pricer: { price, close: async () => {} } });
  const server = await startServer([service], { listen });
  onTestFinished(() => server.close());
  return { ...server, price, port: Number(server.address.split(":")[1]) };
}

/** Passes a connection on to a port, until it is cut without a word. */
async function startRelay(port: number) {
  const sockets = [];
  const relay = createServer((near) => {
    const far = connect(port, "127.0.0.1");
    near.pipe(far).pipe(near);
    sockets.push(...[near, far].map((socket) => socket.on("error", () => {})));
  }).listen(0, "127.0.0.1");
  await once(relay, "listening");
  onTestFinished(() => void [relay.close(), sockets.map((socket) => socket.destroy())]);
  const cut = () => [relay.close(), sockets.map((socket) => socket.unpipe())];
  return { address: `127.0.0.1:${relay.address().port}`, cut };
}

function openFleet(names: string[], resolve?) {
  const warnings: string[] = [];
  const fleet = connectFleet(names, {
    resolve,
    interval: 20,
    standIn: () => ({ price: async () => createResult(LOCAL), close: async () => {} }),
    onWarning: (message) => warnings.push(message),
  });
  onTestFinished(() => fleet.close());
  const mark = async () => (await fleet.price(createRequest())).labels;
  const marks = async () => (await Promise.all([mark(), mark()])).sort();
  return { fleet, warnings, mark, marks };
}

const soon = (read) => expect.poll(read, { timeout: 20_000 });

test("workers under one name join and leave, and the last one's work is done locally", async () => {
  const first = await startWorker(1);
  const listed = ["127.0.0.1"];
  const { warnings, marks } = openFleet(
    [`pricing.test:${first.port}`],
    async () => listed,
  );
  expect(await marks()).toEqual([1, 1]);

  const second = await startWorker(2, `127.0.0.2:${first.port}`);
  listed.push("127.0.0.2");
  await soon(marks).toEqual([1, 2]);
  expect(warnings).toEqual([]);

  await first.close();
  expect(await marks()).toEqual([2, 2]);
  await second.close();
  expect(await marks()).toEqual([LOCAL, LOCAL]);
  expect(warnings).toEqual([
    expect.stringMatching(/127\.0\.0\.1:\d+ is unavailable.*other workers/),
    expect.stringMatching(/127\.0\.0\.2:\d+ is unavailable.*prices locally/),
  ]);

  await startWorker(3, first.address);
  await soon(marks).toEqual([3, 3]);
});

test("a name with no address is priced locally, with a warning", async () => {
  const { warnings, mark } = openFleet(["pricing.test:1"], () =>
    Promise.reject(new Error()),
  );
  expect(await mark()).toBe(LOCAL);
  expect(warnings).toEqual([
    expect.stringMatching(/pricing\.test:1.*no address.*locally/),
  ]);
});

test("a worker with two addresses counts once", async () => {
  const [one, other] = [await startWorker(1), await startWorker(2)];
  const relay = await startRelay(one.port);
  const { fleet, marks } = openFleet([one.address, relay.address, other.address]);
  await soon(marks).toEqual([1, 2]);
  await soon(() => fleet.width).toBe(2);
});

test("a worker that falls silent is given up, but one that is only busy is not", async () => {
  const [silent, busy] = [await startWorker(1), await startWorker(2)];
  const relay = await startRelay(silent.port);
  const [cutOff, kept] = [openFleet([relay.address]), openFleet([busy.address])];
  expect([await cutOff.mark(), await kept.mark()]).toEqual([1, 2]);

  const mute = createServer((socket) => socket.on("error", () => {}).resume()).listen(
    0,
    "127.0.0.1",
  );
  onTestFinished(() => void mute.close());
  await once(mute, "listening");
  const neverHeard = openFleet([`127.0.0.1:${mute.address().port}`]);

  let finish;
  busy.price.mockReturnValue(new Promise((resolve) => (finish = resolve)));
  const long = kept.mark();
  await vi.waitFor(() => expect(busy.price).toHaveBeenCalledTimes(2), 10_000);
  relay.cut();
  expect(await cutOff.mark()).toBe(LOCAL);
  expect(cutOff.warnings).toEqual([expect.stringContaining("no answer within 4 s")]);
  expect(await neverHeard.mark()).toBe(LOCAL);
  expect(neverHeard.warnings).toEqual([expect.stringMatching(/no answer.*locally/)]);
  finish(createResult(2));
  expect(await long).toBe(2);
  expect(kept.warnings).toEqual([]);
});

test.each([
  ["fails", () => Promise.reject(new Error("out of order"))],
  [
    "leaves out the windows",
    async () => ({ ...createResult(1), earliest: new Float64Array() }),
  ],
  [
    "gives a broken path",
    async () => ({
      ...createResult(1),
      paths: { starts: Int32Array.of(0, 1, 2), items: Int32Array.of(0, 9) },
    }),
  ],
])("the round of a worker that %s is priced elsewhere", async (_, answer) => {
  const worker = await startWorker(1);
  worker.price.mockImplementation(answer);
  const { fleet, warnings } = openFleet([worker.address]);
  expect((await fleet.price(createRequest({ goal: "windows" }))).labels).toBe(LOCAL);
  expect(warnings[0]).toContain(worker.address);
});
