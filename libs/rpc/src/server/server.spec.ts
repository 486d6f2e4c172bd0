import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { connect as connectHttp2 } from "node:http2";
import { silentTelemetry } from "@colgen/telemetry";
import { connectivityState, Metadata, status } from "@grpc/grpc-js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { metadataOf } from "../client/channel";
import { connect, echoService, fixed, serve } from "../testing/echo";
import { createAdmission } from "./admission";
import { Drain } from "./drain";
import { openProbePort } from "./probe-port";

const REFLECTION = "/grpc.reflection.v1.ServerReflection/ServerReflectionInfo";
const HEALTH_CHECK = "/grpc.health.v1.Health/Check";
const PATIENT = { timeout: 10_000, interval: 10 };

/** The status for a call that announces a message of this length, and never sends it. */
async function announce(address: string, path: string, bytes: number) {
  const session = connectHttp2(`http://${address}`);
  const headers = {
    ":method": "POST",
    ":path": path,
    "content-type": "application/grpc",
  };
  const stream = session.request(headers);
  const prefix = Buffer.alloc(5);
  prefix.writeUInt32BE(bytes, 1);
  stream.write(prefix);
  const [response] = await once(stream, "response");
  session.destroy();
  return status[Number(response["grpc-status"])];
}

describe("tokens", () => {
  const start = () =>
    serve([echoService("test.Public", { public: true }), echoService("test.Inner")], {
      tokens: fixed(["old", "new"]),
    });

  test.each(["/test.Public/Echo", "/test.Inner/Echo"])("guard %s", async (path) => {
    const { send } = await start();
    const withHeader = (authorization: string) => send("hi", path, { authorization });
    expect(await send("hi", path)).toBe("UNAUTHENTICATED");
    for (const header of ["Bearer ol", "Bearer older", "Bearer ", "old", "Basic old"])
      expect(await withHeader(header)).toBe("UNAUTHENTICATED");
    for (const header of ["Bearer old", "bearer new"])
      expect(await withHeader(header)).toBe("OK");
  });

  test("give way to a certificate, except on the public service", () => {
    const services = [echoService("Public", { public: true }), echoService("Inner")];
    const tls = fixed({ cert: "c", key: "k", clientCa: "a" });
    const drain = new Drain(services, silentTelemetry().log);
    const admit = createAdmission(
      services,
      { listen: "0", tls, tokens: fixed(["t"]) },
      drain,
    );
    expect(admit("Public", new Metadata())).toHaveProperty("refusal");
    expect(admit("Inner", new Metadata())).not.toHaveProperty("refusal");
  });

  test("guard reflection, and not health", async () => {
    const { send, health } = await start();
    expect(await send("", REFLECTION)).toBe("UNAUTHENTICATED");
    expect(await health("readiness")).toBe("SERVING");
  });

  test("a stranger is refused before its message comes, by health too", async () => {
    const { address } = (await start()).server;
    expect(await announce(address, "/test.Public/Echo", 1e6)).toBe("UNAUTHENTICATED");
    expect(await announce(address, HEALTH_CHECK, 1e6)).toBe("RESOURCE_EXHAUSTED");
  });

  test("are not among the headers for pricing and inference", () => {
    const peering = { credentials: { token: "secret" }, traceParent: "bad\nheader" };
    expect(metadataOf(peering).getMap()).toEqual({});
  });
});

describe("messages", () => {
  test("each service on a port has its own limit, compressed or not", async () => {
    const small = echoService("test.Small", { maxMessage: 0.01 });
    const { server, send } = await serve([small, echoService()]);
    const zipping = connect(server.address, { "grpc.default_compression_algorithm": 2 });
    // Past gRPC's own default of 4 MB.
    const message = Buffer.alloc(5e6);
    expect(await send(message.subarray(0, 1e4), "/test.Small/Echo")).toBe("OK");
    expect(await send(message, "/test.Small/Echo")).toBe("RESOURCE_EXHAUSTED");
    expect(await zipping.send(message, "/test.Small/Echo")).toBe("RESOURCE_EXHAUSTED");
    const roomy = connect(server.address, { "grpc.max_receive_message_length": -1 });
    expect(await roomy.send(message)).toBe("OK");
  });

  test("every way in which a call ends is counted once", async () => {
    const waiting = echoService("test.Wait", {
      implementation: { echo: (call) => call.write(Buffer.from("hi")) },
    });
    const { send, open, telemetry } = await serve([echoService(), waiting], {
      maxMessage: 0.01,
    });
    expect(await send("hi")).toBe("OK");
    expect(await send("garbled")).toBe("INVALID_ARGUMENT");
    expect(await send(Buffer.alloc(1e5))).toBe("RESOURCE_EXHAUSTED");
    expect(await send("hi", "/test.Echo/MadeUp")).toBe("UNIMPLEMENTED");
    const { call } = open("/test.Wait/Echo");
    await once(call, "data");
    call.cancel();

    const metrics = () => telemetry.registry.metrics();
    await expect.poll(metrics, PATIENT).toContain("CANCELLED");
    const counts = [...(await metrics()).matchAll(/status="(\w+)"\} (\d+)/g)];
    expect(Object.fromEntries(counts.map((match) => match.slice(1)))).toEqual({
      OK: "1",
      INVALID_ARGUMENT: "1",
      RESOURCE_EXHAUSTED: "1",
      CANCELLED: "1",
    });
    expect(await metrics()).toMatch(/^(colgen_calls_running\{.*\} 0\n){2}/m);
  });
});

test("an old connection outlives its running call, pings and all, then closes", async () => {
  const { server } = await serve([echoService()], { maxConnectionAge: 0.02 });
  const { client, open, send } = connect(server.address, {
    "grpc.keepalive_time_ms": 10,
  });
  const { call, ended } = open();
  for (const until = Date.now() + 200; Date.now() < until;) {
    call.write(Buffer.from("hi"));
    expect(await Promise.race([once(call, "data"), ended])).toEqual([Buffer.from("hi")]);
  }
  call.end();
  expect(await ended).toBe("OK");
  const state = () => client.getChannel().getConnectivityState(false);
  await expect.poll(state, PATIENT).toBe(connectivityState.IDLE);
  expect(await send("hi")).toBe("OK");
});

describe("draining", () => {
  test("is alive and not ready, refuses new calls and waits for the running", async () => {
    const close = vi.fn(() => Promise.resolve());
    const { server, open, send, health } = await serve(
      [echoService("test.Echo", { close })],
      {
        drain: 600,
        probeListen: "0",
      },
    );
    const probe = connect(server.probeAddress!);
    expect(await probe.health("readiness")).toBe("SERVING");
    expect(await probe.send("hi")).toBe("UNIMPLEMENTED");
    const { call, ended } = open();
    call.write(Buffer.from("hi"));
    await once(call, "data");

    const closed = server.close();
    for (const ask of [health, probe.health]) {
      await expect.poll(() => ask("readiness"), PATIENT).toBe("NOT_SERVING");
      expect(await ask("liveness")).toBe("SERVING");
    }
    expect(await send("hi")).toBe("UNAVAILABLE");
    expect(close).not.toHaveBeenCalled();
    call.end();
    expect(await ended).toBe("OK");
    await closed;
    expect(close).toHaveBeenCalledOnce();
  });

  test("stops at the limit, though a service never finishes", async () => {
    const events: string[] = [];
    const service = echoService("test.Echo", {
      drain: (signal) =>
        new Promise(() => signal.addEventListener("abort", () => events.push("limit"))),
      close: async () => void events.push("close"),
    });
    await (await serve([service], { drain: 0.02 })).server.close();
    expect(events).toEqual(["limit", "close"]);
  });
});

describe("health", () => {
  test("readiness follows the services, and liveness does not", async () => {
    let ready = false;
    const { health } = await serve([echoService("test.Echo", { isReady: () => ready })]);
    expect(await health("readiness")).toBe("NOT_SERVING");
    expect(await health("liveness")).toBe("SERVING");
    ready = true;
    await expect.poll(() => health("readiness"), PATIENT).toBe("SERVING");
  });

  test("the probe port answers while the main thread is held", async () => {
    const { server } = await serve([echoService()], { probeListen: "0" });
    const ask = `
      const headers = { ":method": "POST", ":path": "${HEALTH_CHECK}", "content-type": "application/grpc" };
      http2.connect("http://${server.probeAddress}").request(headers).end(Buffer.alloc(5))
        .on("data", (bytes) => { console.log(bytes.at(-1)); process.exit(); });`;
    const answer = execFileSync(process.execPath, ["-e", ask], { timeout: 30_000 });
    const SERVING = 1;
    expect(Number(answer.toString())).toBe(SERVING);
  });

  test("the probe port tells of a main thread that has stopped reporting", async () => {
    const settings = { listen: "0", names: [], ready: true, stuckSeconds: 0.3 };
    const port = await openProbePort(settings, silentTelemetry().log);
    onTestFinished(port.close);
    const { health } = connect(port.address);
    await expect.poll(() => health("liveness"), PATIENT).toBe("NOT_SERVING");
    const afterReport = () => (port.report(true), health("liveness"));
    await expect.poll(afterReport, PATIENT).toBe("SERVING");
  });

  test.each(["probeListen", "metricsListen"])("%s on a port in use", async (option) => {
    const { server } = await serve([echoService()]);
    const close = vi.fn(() => Promise.resolve());
    await expect(
      serve([echoService("test.Echo", { close })], { [option]: server.address }),
    ).rejects.toThrow(/^cannot listen on .*address already in use/);
    expect(close).toHaveBeenCalledOnce();
  });
});
