import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { listFiles } from "../../scripts/build/files.mjs";
import { colgen, ROOT } from "../../tools/cli/src/testing/colgen";
import { readCompose } from "../testing/compose";
import { copiesOf, finalSetting, STAGES } from "../testing/dockerfile";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const sourcesOf = (stage) =>
  copiesOf(stage)
    .filter(({ from }) => !from)
    .map(({ source }) => source);

test("what the Dockerfile copies exists, and .dockerignore lets just that through", () => {
  const sources = [...new Set(STAGES.flatMap(sourcesOf))];
  expect(sources.filter((source) => !existsSync(join(ROOT, source)))).toEqual([]);
  const admitted = read(".dockerignore").match(/(?<=^!).*/gm);
  expect(admitted.sort()).toEqual(sources.sort());
});

test("the build stage has every source that went into the command line", () => {
  const maps = listFiles("dist").filter((path) =>
    /\/cli[./].*map$|\.thread.*map$/.test(path),
  );
  const used = maps.flatMap((map) =>
    JSON.parse(read(map)).sources.map((source) =>
      relative(ROOT, join(ROOT, dirname(map), source)),
    ),
  );
  expect(used).toContain("tools/cli/src/main.ts");
  const copied = sourcesOf(STAGES[0]);
  const isCopied = (path) => copied.some((source) => `${path}/`.startsWith(`${source}/`));
  expect(used.filter((path) => !isCopied(path))).toEqual([]);
});

test("the image's user is the chart's, and is not root", () => {
  const { podSecurityContext: pod } = parse(read("deploy/helm/colgen/values.yaml"));
  expect(finalSetting("USER")).toBe(`${pod.runAsUser}:${pod.runAsGroup}`);
  expect(pod.runAsUser).toBeGreaterThan(0);
});

test("`serve` knows the image's flags, and the compose file's variables", async () => {
  const help = (await colgen(["serve", "--help"])).stdout.split(/[^\w-]+/);
  const flags = JSON.parse(finalSetting("CMD")).map((word) => word.split("=")[0]);
  const { master } = readCompose({ COLGEN_TOKEN: "t", POSTGRES_PASSWORD: "p" });
  const names = [...flags, ...Object.keys(master.environment)];
  expect(names.filter((name) => !help.includes(name))).toEqual([]);
});

test("the compose file's master has its database's name, user and password", () => {
  expect(() => readCompose({})).toThrow(/COLGEN_TOKEN/);
  const { master, postgres } = readCompose({ COLGEN_TOKEN: "t", POSTGRES_PASSWORD: "p" });
  const { POSTGRES_USER: user, POSTGRES_PASSWORD: password } = postgres.environment;
  expect(master.environment.DATABASE_URL).toBe(
    `postgres://${user}:${password}@postgres:5432/${user}`,
  );
});
