import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT, start } from "../tools/cli/src/testing/colgen";

/** Enough for a cold cache and a slow registry. */
const INSTALL_MILLISECONDS = 900_000;
const NOT_COMMITTED = ["node_modules", "dist", ".git", ".nx"];

const work = fs.mkdtempSync(join(tmpdir(), "colgen-install-"));
const env = {
  // What `npm test` tells its scripts of this checkout must not reach a user's install.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|config_(local_prefix|loglevel))|GIT_)/.test(name),
    ),
  ),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};

async function run(cwd: string, command: string, ...args: string[]) {
  return (await promisify(execFile)(command, args, { cwd, env })).stdout.trim();
}

/** `npm test` has built dist/, which other specs are running meanwhile. */
async function pack() {
  const flags = ["--ignore-scripts", "--json", "--pack-destination", work];
  const [{ filename }] = JSON.parse(await run(ROOT, "npm", "pack", ...flags));
  return join(work, filename);
}

/** The working tree as a repository, so that uncommitted changes are tested too. */
async function commit() {
  const repository = join(work, "repository");
  const filter = (path) => !NOT_COMMITTED.includes(basename(path));
  fs.cpSync(ROOT, repository, { recursive: true, filter });
  const settings = [
    "user.name=test",
    "user.email=test@example.com",
    "commit.gpgSign=false",
  ];
  const git = (...args) =>
    run(repository, "git", ...settings.flatMap((one) => ["-c", one]), ...args);
  await git("init", "--quiet");
  await git("add", ".");
  await git("commit", "--quiet", "--message", "Snapshot");
  return `git+${pathToFileURL(repository)}`;
}

const SOURCES = { tarball: pack, git: commit };

// Side by side, since much of an install waits on one thread or on the disk.
beforeAll(async () => {
  const installs = Object.entries(SOURCES).map(async ([name, publish]) => {
    const project = join(work, name);
    fs.mkdirSync(project);
    fs.writeFileSync(join(project, "package.json"), '{ "private": true }');
    await run(project, "npm", "install", await publish());
  });
  await Promise.allSettled(installs);
  await Promise.all(installs);
}, INSTALL_MILLISECONDS);
afterAll(() => fs.rmSync(work, { recursive: true, force: true }));

describe.each(Object.keys(SOURCES))("installed from %s", (name) => {
  const cwd = join(work, name);
  const installed = join(cwd, "node_modules/colgen");
  const colgen = (...args) => start(join(cwd, "node_modules/.bin/colgen"), args, { cwd });
  const solve = (example) => {
    const file = join(installed, "examples", example);
    return colgen("solve", file, "--arc-selection", "ml", "--json", "--quiet").finished;
  };

  test.each(["deliveries.json", "town-buses.json"])(
    "solves %s with a model",
    async (file) => {
      const { code, stdout, stderr } = await solve(file);
      // A model that fails to load or to run is an error or a warning.
      expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
      const { status, stats } = JSON.parse(stdout);
      expect(status).toBe("optimal");
      expect(stats.inferenceSeconds).toBeGreaterThan(0);
    },
  );

  test("serves a strictly typed program, which exits by itself", async () => {
    const server = colgen("serve", "--listen", "127.0.0.1:0", "--data-dir", "jobs");
    fs.cpSync(join(ROOT, "scripts/testing/consumer.mts"), join(cwd, "consumer.mts"));
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      target: "es2022",
      types: [],
    };
    const config = { compilerOptions, files: ["consumer.mts"] };
    fs.writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify(config));
    const node = (...args) => start(process.execPath, args, { cwd }).finished;
    const compiled = await node(
      join(ROOT, "node_modules/typescript/bin/tsc"),
      "--listFiles",
    );
    expect(compiled.code, compiled.stdout).toBe(0);
    expect(compiled.stdout).not.toContain("@types");

    const [, address] = await server.said(/^listening on (\S+)$/m);
    const { code, stdout, stderr } = await node("consumer.mjs", address);
    expect(code, stderr).toBe(0);
    expect(JSON.parse(stdout)).toEqual({
      costs: [10, 10, 10],
      stopped: expect.stringContaining("was stopped"),
      paths: [{ network: "one", nodes: [], count: 3, cost: 2 }],
      oneErrorType: true,
    });
  });

  test("exports the schema, and holds the licence", () => {
    const schema = createRequire(join(cwd, "x.js"))("colgen/problem.schema.json");
    expect(schema.title).toBe("colgen problem");
    expect(fs.readFileSync(join(installed, "LICENSE"), "utf8")).toMatch(/^MIT License/);
  });

  test("took its models from the package", async () => {
    fs.writeFileSync(join(installed, "models/routing-arcs.onnx"), "damaged");
    expect((await solve("deliveries.json")).stderr).toContain("routing-arcs");
  });
});
