import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const ROOT = resolve(import.meta.dirname, "..");
const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** Runs the npm script in a copy that has no git history, after one edit to the contract. */
function checkAfter(from, to) {
  const cwd = mkdtempSync(join(tmpdir(), "colgen-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const folder of ["proto", ".ci"])
    cpSync(join(ROOT, folder), join(cwd, folder), { recursive: true });
  const file = join(cwd, "proto/colgen/v1/solver.proto");
  const text = readFileSync(file, "utf8");
  expect(text).toContain(from);
  writeFileSync(file, text.replace(from, to));
  const PATH = [join(ROOT, "node_modules/.bin"), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH };
  return spawnSync(scripts["proto:breaking"], {
    cwd,
    env,
    shell: true,
    encoding: "utf8",
  });
}

const FIELD = "optional double time_limit = 1;";

test("a renumbered field breaks the released contract", () => {
  const { status, stdout } = checkAfter(FIELD, "optional double time_limit = 999;");
  expect(stdout).toMatch(/"time_limit" on message "Settings" was deleted/);
  expect(status).not.toBe(0);
});

test("a new field does not", () => {
  const run = checkAfter(FIELD, `${FIELD} optional double patience = 999;`);
  expect(run).toMatchObject({ status: 0, stdout: "" });
});
