import type { Pricer, PricingRequest } from "@colgen/labeling";
import {
  connectPricer,
  encodeRound,
  PricingServiceClient,
  startServer,
  type PriceResponse,
  type Round,
} from "@colgen/rpc";
import { credentials, status } from "@grpc/grpc-js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createPricingService } from "./pricing-service";
import { createNetwork, createRequest, createResult } from "./testing/fixtures";

const answerAtOnce: Pricer["price"] = () => Promise.resolve(createResult());

const runUntilAborted: Pricer["price"] = (_, signal) =>
  new Promise((_, reject) =>
    signal?.addEventListener("abort", () => reject(signal.reason)),
  );

async function serve(
  answer = answerAtOnce,
  { listen = "127.0.0.1:0", cache = 1, maxMessage = 1 } = {},
) {
  const price = vi.fn(answer);
  const pricer = { price, close: () => Promise.resolve() };
  const service = createPricingService({ pricer, cache });
  const server = await startServer([service], { listen, maxMessage });
  const remote = connectPricer(server.address);
  onTestFinished(async () => {
    await remote.close();
    await server.close();
  });
  return { server, remote, price };
}

/** Sends rounds as a foreign client would, and returns their outcomes in order. */
async function sendRounds(address: string, rounds: Round[]) {
  const client = new PricingServiceClient(address, credentials.createInsecure());
  onTestFinished(() => client.close());
  const call = client.price();
  rounds.forEach((value, id) => call.write({ id, action: { $case: "round", value } }));
  call.end();
  const responses = (await call.toArray()) as PriceResponse[];
  return responses.sort((a, b) => a.id - b.id).map(({ outcome }) => outcome);
}

describe("rounds", () => {
  test("a request and its result arrive unchanged", async () => {
    const { remote, price } = await serve();
    const request = createRequest();
    expect(await remote.price(request)).toEqual(createResult());
    expect(price.mock.calls[0][0]).toEqual(request);
  });

  test("a quick round overtakes a slow one", async () => {
    let finishSlow = () => {};
    const { remote } = await serve(async ({ maxPaths }) => {
      if (maxPaths === 1) await new Promise<void>((resolve) => (finishSlow = resolve));
      return createResult(maxPaths);
    });
    const slow = remote.price(createRequest({ maxPaths: 1 }));
    expect((await remote.price(createRequest({ maxPaths: 2 }))).labels).toBe(2);
    finishSlow();
    expect((await slow).labels).toBe(1);
  });

  test("aborting rejects with the reason, and stops the work", async () => {
    const { remote, price } = await serve(runUntilAborted);
    const controller = new AbortController();
    const round = remote.price(createRequest(), controller.signal);
    await vi.waitFor(() => expect(price).toHaveBeenCalled(), 5000);
    controller.abort("enough");
    await expect(round).rejects.toBe("enough");
    await vi.waitFor(() => expect(price.mock.calls[0][1]?.aborted).toBe(true), 5000);

    price.mockImplementation(answerAtOnce);
    await expect(remote.price(createRequest())).resolves.toBeDefined();
  });

  test("a client that leaves stops its work", async () => {
    const { remote, price } = await serve(runUntilAborted);
    const round = expect(remote.price(createRequest())).rejects.toThrow("closed");
    await vi.waitFor(() => expect(price).toHaveBeenCalled(), 5000);
    await remote.close();
    await round;
    await vi.waitFor(() => expect(price.mock.calls[0][1]?.aborted).toBe(true), 5000);
  });
});

describe("networks", () => {
  test("a network is needed once, and keeps its identity", async () => {
    const { server, price } = await serve();
    const rounds = [false, true, false].map((sent) => encodeRound(createRequest(), sent));
    const outcomes = await sendRounds(server.address, rounds);
    const cases = outcomes.map((outcome) => outcome?.$case);
    expect(cases).toEqual(["networkMissing", "result", "result"]);
    expect(price.mock.calls[0][0].network).toBe(price.mock.calls[1][0].network);
  });

  test("one caller cannot price on another's network", async () => {
    const { server, remote } = await serve();
    await remote.price(createRequest());
    const [outcome] = await sendRounds(server.address, [
      encodeRound(createRequest(), false),
    ]);
    expect(outcome?.$case).toBe("networkMissing");
  });

  test("a network that was dropped is sent again", async () => {
    const { remote } = await serve(
      ({ network }) => Promise.resolve(createResult(network.cost[0])),
      { cache: 0 },
    );
    const [one, two] = [createNetwork(1), createNetwork(2)];
    const requests = [one, two, one, two, one].map((network) =>
      createRequest({ network }),
    );
    const results = await Promise.all(requests.map((request) => remote.price(request)));
    expect(results.map(({ labels }) => labels)).toEqual([1, 2, 1, 2, 1]);
  });
});

describe("failures", () => {
  test("bad rounds are refused one by one, and the stream goes on", async () => {
    const { server, price } = await serve();
    const good = encodeRound(createRequest(), true);
    const withRequest = (changes: Partial<PricingRequest>) =>
      encodeRound(createRequest(changes), true);
    const bad: Round[] = [
      { ...good, networkHash: "0" },
      { ...good, goal: "everything" },
      { ...good, duals: new Uint8Array(7) },
      { ...good, cuts: good.cuts && { ...good.cuts, tasks: undefined } },
      { ...good, _unknownFields: { [99 << 3]: [Uint8Array.of(1)] } },
      withRequest({ network: { ...createNetwork(), head: Int32Array.of(1, 2, 3, 44) } }),
      withRequest({ arcPrices: Float64Array.of(1) }),
    ];
    const outcomes = await sendRounds(server.address, [...bad, good]);
    expect(outcomes.pop()?.$case).toBe("result");
    expect(outcomes).toMatchObject(
      bad.map(() => ({ value: { code: status.INVALID_ARGUMENT } })),
    );
    expect(price).toHaveBeenCalledOnce();
  });

  test("a fault in the pricer fails only its round", async () => {
    const { remote, price } = await serve();
    price.mockRejectedValueOnce(new Error("out of order"));
    await expect(remote.price(createRequest())).rejects.toMatchObject({
      code: "internal",
    });
    await expect(remote.price(createRequest())).resolves.toBeDefined();
  });

  test("an oversized round is too large", async () => {
    const { remote } = await serve();
    const huge = createRequest({ duals: new Float64Array(200_000) });
    await expect(remote.price(huge)).rejects.toMatchObject({ code: "too-large" });
  });

  test("a stopped worker is unavailable", async () => {
    const { server, remote, price } = await serve(runUntilAborted);
    const request = createRequest();
    const round = expect(remote.price(request)).rejects.toMatchObject({
      code: "unavailable",
      message: expect.stringContaining(server.address) as string,
    });
    await vi.waitFor(() => expect(price).toHaveBeenCalled(), 5000);
    await server.close();
    await round;
  });
});
