import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import {
  colgen,
  DELIVERIES,
  folderWith,
  FOUR_STOPS,
  FOUR_STOPS_COST,
  ROOT,
  start,
  startColgen,
} from "../../tools/cli/src/testing/colgen";
import { hardProblem, HAS_PLAN, resultOf } from "../../tools/cli/src/testing/problems";
import { lackOfHelm } from "../testing/helm";
import { lackOfLoopback } from "../testing/local-containers";
import { expectServicesUsed, PRICED_ROUNDS, totalOf } from "../testing/metrics";
import { describeNeeding, lackOf, lackOfPostgres } from "../testing/needs";
import { probe } from "../testing/probe";
import { installRelease, TOKEN } from "../testing/release";

const PYTHON = "/usr/bin/python3";
const lackOfOpenssl = lackOf("openssl", "openssl", "version");
const lackOfPython = lackOf(
  "python3-grpcio or python3-protobuf",
  ...[PYTHON, "-c", "import grpc, google.protobuf"],
);
const lacks = [lackOfHelm, lackOfLoopback, lackOfPostgres(), lackOfOpenssl];

describeNeeding("the chart's pods, as local processes", lacks, () => {
  let release: Awaited<ReturnType<typeof installRelease>>;
  beforeAll(async () => void (release = await installRelease()), 180_000);
  afterAll(() => release?.uninstall());

  const portOf = (pod: string, name: string) => {
    const { address, spec } = release.pod(pod);
    return `${address}:${spec.ports.find((port) => port.name === name).containerPort}`;
  };
  const metricsOf = async (pod: string) =>
    (await fetch(`http://${portOf(pod, "metrics")}/metrics`)).text();
  const reach = (pod: string) => [
    "--server",
    portOf(pod, "grpc"),
    ...release.trust("master"),
  ];
  const token = () => ["--token-file", release.tokenFile];
  const callTo = (pod: string) => [
    "--json",
    ...reach(pod),
    ...release.identity,
    ...token(),
  ];

  test("a streamed solve goes through pricing and inference", async () => {
    const args = ["solve", DELIVERIES, "--arc-selection", "ml", ...callTo("master-1")];
    const run = await colgen(args);
    expect(run.code, run.stderr).toBe(0);
    expect(resultOf(run).status).toBe("optimal");
    expect(resultOf(run).warnings ?? []).toEqual([]);
    await expectServicesUsed(metricsOf);
  });

  test("a job given to one master is seen through the other, and logged", async () => {
    const submitted = await colgen(["jobs", "submit", FOUR_STOPS, ...callTo("master-1")]);
    const { id } = JSON.parse(submitted.stdout);
    expect((await colgen(["jobs", "watch", id, ...callTo("master-2")])).code).toBe(0);
    const job = JSON.parse(
      (await colgen(["jobs", "get", id, ...callTo("master-2")])).stdout,
    );
    expect(job).toMatchObject({ state: "completed", result: { cost: FOUR_STOPS_COST } });
    const logs = release.pods.map(({ main }) => main.output()).join("");
    expect(logs).toMatch(new RegExp(`^\\{.*"job":"${id}"`, "m"));
    expect(logs).not.toContain(TOKEN);
  });

  test("a master has every metric that the documented alerts use", async () => {
    const page = readFileSync(join(ROOT, "docs/operations.md"), "utf8");
    const [alerts] = /^## Metrics and alerts[^]*?^## /m.exec(page);
    const metrics = await metricsOf("master-1");
    for (const name of alerts.match(/colgen_\w+/g))
      expect(metrics).toContain(`# TYPE ${name} `);
  });

  test("a caller needs both its token and its certificate", async () => {
    const list = (...flags) => colgen(["jobs", "list", ...reach("master-1"), ...flags]);
    const [noToken, noCertificate] = await Promise.all([
      list(...release.identity),
      list(...token()),
    ]);
    expect(noToken).toMatchObject({ code: 2, stderr: expect.stringMatching(/token/) });
    expect(noCertificate.code).not.toBe(0);
    expect(noCertificate.stderr).toMatch(/certificate/);
  });

  test("a caller's certificate does not open a worker", async () => {
    const rounds = async () => totalOf(await metricsOf("pricing-1"), PRICED_ROUNDS);
    const before = await rounds();
    const worker = [
      "--pricing",
      portOf("pricing-1", "grpc"),
      ...release.trust("pricing"),
    ];
    const run = await colgen([
      "solve",
      FOUR_STOPS,
      "--root",
      ...worker,
      ...release.identity,
    ]);
    expect(run.stderr).toMatch(/pricing service .*certificate/);
    expect(await rounds()).toBe(before);
  });

  describeNeeding("the Python example", [lackOfPython], () => {
    const contract = () => join(release.folder, "colgen.binpb");
    beforeAll(() => {
      const args = ["build", "proto", "--as-file-descriptor-set", "--output", contract()];
      execFileSync(join(ROOT, "node_modules/.bin/buf"), args, { cwd: ROOT });
    });
    const client = (args: string[], COLGEN_TOKEN = TOKEN) => {
      const flags = ["--contract", contract(), ...reach("master-1"), ...release.identity];
      const script = join(ROOT, "examples/python/client.py");
      return start(PYTHON, [script, ...args, ...flags], { env: { COLGEN_TOKEN } })
        .finished;
    };

    test.each([
      ["solve", /^a plan at \d+/m],
      ["job", /^job \S+ is completed, at 136$/m],
    ])("%s prints its progress and the optimum", async (command, progress) => {
      const run = await client([command, FOUR_STOPS]);
      expect(run).toMatchObject({ code: 0, stderr: expect.stringMatching(progress) });
      expect(resultOf(run)).toMatchObject({ status: "optimal", cost: FOUR_STOPS_COST });
    });

    test("a wrong token or a bad file is one line and exit 1", async () => {
      const bad = join(folderWith({ "bad.json": "{" }), "bad.json");
      expect(await client(["job", FOUR_STOPS], "some-other-token")).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/^UNAUTHENTICATED: .*\n$/),
      });
      expect(await client(["solve", bad])).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/^INVALID_ARGUMENT: bad\.json.*\n$/),
      });
    });
  });

  test("a draining master is alive but not ready, and every pod exits with 0", async () => {
    const { address, spec, main } = release.pod("master-1");
    const solving = startColgen(["solve", "-", ...callTo("master-1")], {
      input: hardProblem(),
    });
    await solving.said(HAS_PLAN);
    const ended = main.end("SIGTERM");
    await expect
      .poll(() => probe(address, spec.readinessProbe), { timeout: 30_000 })
      .toBe("NOT_SERVING");
    for (const pod of release.pods)
      expect(await probe(pod.address, pod.spec.livenessProbe)).toBe("SERVING");
    solving.child.kill("SIGINT");
    await ended;
    for (const exit of await Promise.all(
      release.pods.map((pod) => pod.main.end("SIGTERM")),
    ))
      expect(exit).toMatchObject({ exitCode: 0 });
  });
});
