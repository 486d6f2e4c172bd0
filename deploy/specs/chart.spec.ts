import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { colgen, folderWith } from "../../tools/cli/src/testing/colgen";
import {
  CHART,
  lackOfHelm,
  NAMESPACE,
  ofKind,
  render,
  selects,
  workloadsOf,
} from "../testing/helm";
import { describeNeeding } from "../testing/needs";
import { allows } from "../testing/network-policy";
import { podsOf } from "../testing/pods";
import { validateManifest } from "../testing/validate-manifest";

const SECURE = { tls: { cert: "c", key: "k", ca: "a" }, auth: { tokens: ["t"] } };
const OPEN = { tls: { enabled: false }, auth: { enabled: false } };
const EVERY_OPTION = {
  listenHost: "[::]",
  image: { digest: `sha256:${"0".repeat(64)}`, pullSecrets: ["registry"] },
  tls: { existingSecret: "shared", callerCa: "a" },
  auth: { existingSecret: "api", existingSecretKey: "keys" },
  database: { url: "postgres://db/colgen" },
  models: { volume: { persistentVolumeClaim: { claimName: "models" } } },
  master: {
    autoscaling: { enabled: true },
    resources: { requests: { cpu: 1, memory: "3G" }, limits: { cpu: 6.5, memory: "3G" } },
    service: { type: "LoadBalancer", annotations: { a: "b" } },
    extraArgs: ["--job-lease=20"],
    extraEnv: [{ name: "TZ", value: "UTC" }],
    extraVolumes: [{ name: "db", configMap: { name: "db" } }],
    extraVolumeMounts: [{ name: "db", mountPath: "/etc/db" }],
    podAnnotations: { a: "b" },
    podLabels: { team: "1" },
    nodeSelector: { pool: "large" },
    tolerations: [{ key: "spot", operator: "Exists" }],
    affinity: { podAffinity: {} },
    priorityClassName: "high",
  },
  pricing: { tlsSecret: "own", resources: { requests: { cpu: "3500m" } } },
  stopDelaySeconds: 0,
  disruptionBudget: { maxUnavailable: "25%" },
  tracing: { endpoint: "http://collector:4318" },
  networkPolicy: { scrapers: [] },
};

const podOf = (manifests, service: string) =>
  workloadsOf(manifests).find(({ metadata }) => metadata.name === `colgen-${service}`)
    .spec.template;
const argsOf = (manifests, service: string) =>
  podOf(manifests, service).spec.containers[0].args;

describeNeeding("the chart", [lackOfHelm], () => {
  let secure, open, production, full, all;
  beforeAll(() => {
    [secure, open, full] = [SECURE, OPEN, EVERY_OPTION].map((values) => render(values));
    production = render({}, "--values", join(CHART, "../production.yaml"));
    all = [...secure, ...open, ...production, ...full];
  });

  test("every manifest is valid, and a misspelled key or wrong type is not", async () => {
    for (const manifest of all) await validateManifest(manifest);
    const text = JSON.stringify(workloadsOf(secure)[0]);
    const edited = (from, to) => validateManifest(JSON.parse(text.replace(from, to)));
    await expect(
      edited("readOnlyRootFilesystem", "readOnlyRootFileSystem"),
    ).rejects.toThrow(
      "unknown keys /spec/template/spec/containers/0/securityContext/readOnlyRootFileSystem",
    );
    await expect(edited('"port":50052', '"port":"probes"')).rejects.toThrow(/grpc\/port/);
  });

  test("`serve` knows every flag that is rendered", async () => {
    const help = (await colgen(["serve", "--help"])).stdout.split(/[\s,()]+/);
    const containers = workloadsOf(all).map(
      ({ spec }) => spec.template.spec.containers[0],
    );
    const flags = containers.flatMap(({ args }) => args.slice(2));
    const names = flags.map((flag) => flag.split("=")[0]);
    expect(names.filter((name) => !help.includes(name))).toEqual([]);
  });

  test.each([
    [
      {},
      /TLS needs a certificate.*tls.enabled=false\n.*needs tokens.*auth.enabled=false/,
    ],
    [{ ...SECURE, tls: { cert: "c", key: "k" } }, /TLS needs a certificate/],
    [{ ...SECURE, auth: { tokens: ["t"], existingSecret: "s" } }, /not both/],
    [{ ...OPEN, master: { replicas: 2 } }, /more than one master needs a database/],
    [{ ...OPEN, master: { autoscaling: { enabled: true } } }, /needs a database/],
    [{ ...OPEN, master: { maxJobs: 40 } }, /memory is 9Gi, and must be at least 12288Mi/],
    [{ ...OPEN, pricing: { drainSeconds: 10 } }, /drainSeconds/],
    [{ ...OPEN, pricing: { replcas: 3 } }, /replcas/],
  ])("it refuses %j", (values, message) => {
    expect(() => render(values)).toThrow(message);
  });

  test("--insecure is passed only where security was switched off", () => {
    for (const service of ["master", "pricing", "inference"]) {
      expect(argsOf(open, service)).toContain("--insecure");
      expect(argsOf(production, service)).not.toContain("--insecure");
    }
  });

  test("threads and memory follow the resources", () => {
    const sizing = (manifests, service) =>
      argsOf(manifests, service).filter((flag) => /^--(threads|memory)=/.test(flag));
    expect(sizing(production, "master")).toEqual(["--threads=2", "--memory=2176"]);
    // The embedded database takes 1024 MB from the four solves.
    expect(sizing(secure, "master")).toEqual(["--threads=2", "--memory=1920"]);
    // 3G is 2861 MB.
    expect(sizing(full, "master")).toEqual(["--threads=3", "--memory=587"]);
    // 2560, less 256 for Node, the cache of 256 twice, and 128 for copies.
    expect(sizing(full, "pricing")).toEqual(["--threads=3", "--memory=1664"]);
  });

  test("a master without a database keeps its jobs in a volume", () => {
    const [{ spec }] = ofKind(secure, "StatefulSet");
    expect(spec.replicas).toBe(1);
    const master = podsOf(secure, folderWith()).find(({ name }) => name === "master-1");
    const claim = spec.volumeClaimTemplates[0].metadata.name;
    const { mountPath } = master.spec.volumeMounts.find(({ name }) => name === claim);
    expect(master.args).toContain(`--data-dir=${mountPath}/jobs`);
    expect(ofKind(production, "StatefulSet", "Secret")).toEqual([]);
  });

  test("each pod is restricted, has a budget, and has time to drain", () => {
    for (const { spec: workload } of workloadsOf(production)) {
      const { metadata, spec } = workload.template;
      const [{ args, lifecycle, securityContext }] = spec.containers;
      expect({ ...spec.securityContext, ...securityContext }).toMatchObject({
        runAsNonRoot: true,
        readOnlyRootFilesystem: true,
        allowPrivilegeEscalation: false,
        capabilities: { drop: ["ALL"] },
        seccompProfile: { type: "RuntimeDefault" },
      });
      const budgets = ofKind(production, "PodDisruptionBudget").filter((budget) =>
        selects(budget.spec.selector.matchLabels, metadata.labels),
      );
      expect(budgets).toHaveLength(1);
      const drain = Number(/--drain=(\d+)/.exec(args.join(" "))?.[1] ?? 0);
      const delay = Number(lifecycle.preStop.exec.command[1]);
      expect(spec.terminationGracePeriodSeconds).toBeGreaterThan(delay + drain);
    }
  });

  test("pricing alone is headless, and the models and secrets given are mounted", () => {
    const headless = ofKind(full, "Service").filter(
      ({ spec }) => spec.clusterIP === "None",
    );
    expect(headless.map(({ metadata }) => metadata.name)).toEqual(["colgen-pricing"]);
    const volume = (service, name) =>
      podOf(full, service).spec.volumes.find((it) => it.name === name);
    expect(volume("inference", "models")).toMatchObject(EVERY_OPTION.models.volume);
    expect(volume("inference", "tls").secret.secretName).toBe("shared");
    expect(volume("pricing", "tls").secret.secretName).toBe("own");
    expect(volume("master", "auth").secret.items).toEqual([
      { key: "keys", path: "tokens" },
    ]);
  });

  test("the pod monitor finds each pod's metrics", () => {
    const manifests = render({ ...OPEN, metrics: { podMonitor: { enabled: true } } });
    const [{ spec: monitor }] = ofKind(manifests, "PodMonitor");
    for (const { spec: workload } of workloadsOf(manifests)) {
      const { metadata, spec } = workload.template;
      expect(selects(monitor.selector.matchLabels, metadata.labels)).toBe(true);
      const name = monitor.podMetricsEndpoints[0].port;
      expect(spec.containers[0].ports).toContainEqual({ name, containerPort: 9464 });
    }
  });

  test("the network policies allow these connections, and no others", () => {
    const connections = (manifests) => {
      const own = ["master", "pricing", "inference"];
      const peers = {
        ...Object.fromEntries(
          own.map((name) => [
            name,
            { namespace: NAMESPACE, labels: podOf(manifests, name).metadata.labels },
          ]),
        ),
        neighbour: { namespace: NAMESPACE },
        stranger: { namespace: "other" },
        prometheus: { namespace: "monitoring" },
        dns: { namespace: "kube-system" },
        outside: {},
      };
      const targets = [
        ...own.flatMap((name) => [50051, 50052, 9464].map((port) => [name, port])),
        ...[53, 443, 4318, 5432].map((port) => ["outside", port]),
        ["dns", 53, "UDP"],
      ];
      return Object.keys(peers).flatMap((from) =>
        targets
          .filter(([to]) => own.includes(from) || own.includes(to))
          .filter(([to, ...port]) => allows(manifests, peers[from], peers[to], ...port))
          .map(([to, port]) => `${from} > ${to}:${port}`),
      );
    };
    expect(connections(production)).toEqual([
      "master > pricing:50051",
      "master > inference:50051",
      "master > outside:5432",
      "master > dns:53",
      "neighbour > master:50051",
      "prometheus > master:9464",
      "prometheus > pricing:9464",
      "prometheus > inference:9464",
    ]);
    expect(connections(secure)).not.toContain("master > outside:5432");
    expect(connections(full)).toEqual(
      expect.arrayContaining(["pricing > outside:4318", "pricing > dns:53"]),
    );
    expect(connections(full).join()).not.toContain(":9464");
  });
});
