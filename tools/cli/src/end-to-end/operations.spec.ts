import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import type { Credentials } from "@colgen/model";
import { connect } from "@colgen/sdk";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { createAuthority } from "../testing/certificates";
import { colgen, DELIVERIES, folderWith, FOUR_STOPS, serve } from "../testing/colgen";
import { hardProblem, resultOf } from "../testing/problems";

const [authority, stranger] = [createAuthority(), createAuthority("another authority")];
afterAll(() => [authority, stranger].forEach(({ remove }) => remove()));
const identity = authority.issue();
const { ca } = identity.credentials;
const PATIENT = { timeout: 20_000 };

const problem = JSON.parse(readFileSync(FOUR_STOPS, "utf8"));

/** "answered", or why not. */
const attempt = (address: string, credentials?: Credentials) =>
  connect(address, credentials)
    .check(problem, { routes: [] })
    .then(
      () => "answered",
      (error) => error.message,
    );

/** Takes OTLP over HTTP, or with `silent` takes it and never answers. */
async function startCollector({ silent = false } = {}) {
  const spans: Record<string, string>[] = [];
  const server = createServer(async (request, response) => {
    const { resourceSpans } = Object(await json(request));
    for (const { resource, scopeSpans } of resourceSpans) {
      const name = resource.attributes.find(({ key }) => key === "service.name");
      for (const span of scopeSpans.flatMap((scope) => scope.spans))
        spans.push({ ...span, service: name.value.stringValue });
    }
    if (!silent) response.end("{}");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { spans, env: { OTEL_EXPORTER_OTLP_ENDPOINT: url } };
}

test("one solve over mutual TLS is one trace, in logs, metrics and the collector", async () => {
  const { spans, env } = await startCollector();
  const common = [...identity.flags, "--threads", "1", "--log-format", "json"];
  const mutual = [...common, "--tls-client-ca", authority.ca];
  const [pricing, inference] = await Promise.all([
    serve(["pricing", ...mutual], { env }),
    serve(["inference", ...mutual, "--metrics-listen", "0"], {
      env: { ...env, OTEL_SERVICE_NAME: "models" },
    }),
  ]);
  const token = { COLGEN_TOKEN: "the-secret" };
  const peers = ["--pricing", pricing.address, "--inference", inference.address];
  const master = await serve(["master", ...mutual, ...peers], {
    env: { ...env, ...token },
  });

  const traceId = "0af7651916cd43dd8448eb211c80319c";
  const solving = [
    "solve",
    DELIVERIES,
    "--json",
    "--quiet",
    "--root",
    "--customers",
    "10",
  ];
  const run = await colgen(
    [...solving, "--arc-selection", "ml", "--server", master.address, ...identity.flags],
    { env: { ...token, TRACEPARENT: `00-${traceId}-b7ad6b7169203331-01` } },
  );
  expect(run).toMatchObject({ code: 0, stderr: "" });
  expect(resultOf(run).status).toBe("relaxed");

  const [, metricsAddress] = await inference.said(/"msg":"metrics on (.*?)"/);
  const metrics = await (await fetch(`http://${metricsAddress}/metrics`)).text();
  expect(metrics).toMatch(/^colgen_calls_total\{.*"Predict",status="OK"\} [1-9]/m);
  expect(metrics).toMatch(/^colgen_inference_items_total\{model="routing-arcs"\} [1-9]/m);
  expect(metrics).toMatch(/^nodejs_eventloop_lag_p99_seconds /m);

  const { address } = master;
  const withToken = { token: token.COLGEN_TOKEN };
  const foreign = stranger.issue().credentials;
  expect(await attempt(address, identity.credentials)).toContain("needs a bearer token");
  expect(await attempt(address, withToken)).toContain("may require TLS");
  expect(await attempt(address, { ...withToken, ca })).toMatch(/client certificate/);
  expect(await attempt(address, { ...withToken, ...foreign, ca })).toMatch(
    /client.* certificate/,
  );
  expect(await attempt(address, foreign)).toContain(
    "not from an authority that we trust",
  );
  expect(
    await attempt(address, { ...identity.credentials, serverName: "elsewhere" }),
  ).toContain("for another name");

  for (const { child, finished } of [master, pricing, inference]) {
    child.kill("SIGTERM");
    const { code, stderr } = await finished;
    expect(code).toBe(0);
    expect(stderr).not.toContain(token.COLGEN_TOKEN);
    const events = stderr.trimEnd().split("\n").slice(1);
    expect(events.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ msg: "call", traceId, seconds: expect.any(Number) }),
    );
  }
  const trace = spans.filter((span) => span.traceId === traceId);
  expect(new Set(trace.map(({ service }) => service))).toEqual(
    new Set(["colgen-master", "colgen-pricing", "models"]),
  );
  const ids = trace.map(({ spanId }) => spanId);
  const roots = trace.filter(({ parentSpanId }) => !ids.includes(parentSpanId));
  expect(roots).toMatchObject([
    { name: "colgen.v1.SolverService/Solve", parentSpanId: "b7ad6b7169203331" },
  ]);
});

test("renewed files are taken up, and broken ones are not", async () => {
  const folder = folderWith({ tokens: "first\n" });
  const [cert, key, tokens] = ["cert", "key", "tokens"].map((name) => join(folder, name));
  copyFileSync(identity.cert, cert);
  copyFileSync(identity.key, key);
  const flags = ["--tls-cert", cert, "--tls-key", key, "--token-file", tokens];
  const { address, said } = await serve(["master", ...flags]);
  const next = stranger.issue();

  copyFileSync(next.cert, cert);
  writeFileSync(tokens, "");
  await said(/keeping the earlier credentials.*not the key of/);
  await said(/keeping the earlier credentials.*holds no token/);
  expect(await attempt(address, { ca, token: "first" })).toBe("answered");

  copyFileSync(next.key, key);
  writeFileSync(tokens, "second\n");
  const renewed = (token: string) => attempt(address, { ca: next.credentials.ca, token });
  await expect.poll(() => renewed("second"), PATIENT).toBe("answered");
  expect(await renewed("first")).toContain("not one of its own");
});

test("a solve goes on during a drain, and a dead collector does not hold the exit", async () => {
  const { spans, env } = await startCollector({ silent: true });
  const { address, child, said, finished } = await serve(
    ["master", "--drain", "600", "--threads", "1"],
    { env: { ...env, OTEL_EXPORTER_OTLP_TIMEOUT: "600000" } },
  );
  expect(await attempt(address, { ca })).toContain("does not seem to use TLS");

  const controller = new AbortController();
  let onProgress = () => {};
  const heard = () => new Promise<void>((resolve) => (onProgress = resolve));
  const solving = connect(address).solve(JSON.parse(hardProblem()), {
    signal: controller.signal,
    onProgress: () => onProgress(),
  });
  await heard();
  child.kill("SIGTERM");
  await said(/^draining/m);
  await expect(connect(address).solve(problem)).rejects.toMatchObject({
    code: "unavailable",
  });
  expect(await Promise.race([heard(), solving])).toBeUndefined();
  controller.abort();
  expect((await finished).code).toBe(0);
  expect(spans).not.toEqual([]);
});
