import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";

const RULE = "@nx/enforce-module-boundaries";

/** Lints `source` as if it were the file at `path`, the way that `npm run lint` does. A test's path spares it the types. */
function boundaryFaults(path: string, source: string): string[] {
  const args = ["--stdin", "--stdin-filename", path, "--format", "json"];
  const { stdout } = spawnSync(
    process.execPath,
    [resolve(import.meta.dirname, "lint.mjs"), ...args],
    { input: source, encoding: "utf8", stdio: ["pipe", "pipe", "inherit"] },
  );
  type Report = [{ messages: { ruleId: string; line: number }[] }];
  const [{ messages }] = JSON.parse(stdout) as Report;
  const lines = source.split("\n");
  return messages
    .filter(({ ruleId }) => ruleId === RULE)
    .map(({ line }) => lines[line - 1]);
}

describe("the boundary rule", () => {
  test("keeps a service from importing a service, or a library's inside", () => {
    const allowed = 'import "@colgen/model";';
    const refused = [
      'import "@colgen/master";',
      'import "../../../libs/model/src/error";',
    ];
    const source = [allowed, ...refused].join("\n");
    expect(boundaryFaults("services/pricing/src/testing/probe.ts", source)).toEqual(
      refused,
    );
  });

  test("keeps a library to those below it", () => {
    const source = 'import "@colgen/model";\nimport "@colgen/formats";';
    expect(boundaryFaults("libs/rpc/src/testing/probe.ts", source)).toEqual([
      'import "@colgen/formats";',
    ]);
  });
});
