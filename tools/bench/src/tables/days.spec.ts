import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatProblem, generateRouting } from "@colgen/formats";
import { distPath } from "@colgen/model";
import { expect, test } from "vitest";
import { listDays } from "../data/days";
import { runChild } from "../runs/child";
import { withTemporaryFolder } from "../runs/temporary-folder";

/** Speaks VROOM's format, and sends a vehicle to each stop. */
const ONE_STOP_EACH = `#!/usr/bin/env node
const { jobs } = JSON.parse(require("node:fs").readFileSync(process.argv[3], "utf8"));
const routes = jobs.map(({ id }) => ({ steps: [{ type: "job", id }] }));
console.log(JSON.stringify({ routes }));
`;

test("days are filtered by size, trade and source, and keep their content", () => {
  const days = listDays("none", { stops: [60, 30], trade: ["bulk"], source: ["roads"] });
  expect(days.map(({ name }) => name)).toEqual(["bulk-30-roads", "bulk-60-roads"]);
  const all = listDays("none", { source: ["plain", "roads", "shared"] });
  expect(all).toHaveLength(75);
  expect(all.find(({ name }) => name === days[0].name)?.read()).toBe(days[0].read());
  expect(JSON.parse(days[0].read()).durations).toHaveLength(31);
});

test(
  "logged peers join the table, and a bound above a known plan fails it",
  () =>
    withTemporaryFolder(async (data) => {
      const [vroom, log, peerLog] = ["vroom.cjs", "ours", "peers"].map((name) =>
        join(data, name),
      );
      const writeDay = (seed: number) =>
        writeFileSync(
          join(data, "days/bulk-4-1.json"),
          formatProblem(generateRouting({ trade: "bulk", customers: 4, seed })),
        );
      const table = [distPath("bench.js"), "days", "--data", data, "--source", "files"];
      const days = (...flags: string[]) =>
        runChild(process.execPath, [...table, "--peer-log", peerLog, ...flags], 60);
      mkdirSync(join(data, "days"));
      writeDay(1);
      writeFileSync(vroom, ONE_STOP_EACH, { mode: 0o755 });

      expect((await days("--peers-only", "--vroom", vroom)).code).toBe(0);
      const both = await days("--log", log, "--by", "day");
      expect(both.code).toBe(0);
      expect(both.stdout).toMatch(/\| 4 +\| 60 +\| 0\.00% +\| 0\.00% +\| 1 of 1 /);
      expect(both.stdout).toMatch(/\| colgen +\| 1 of 1 +\| 0 +\| 0\.00% /);
      expect(both.stdout).toMatch(/\| VROOM +\| 1 of 1 +\| 0 +\| [1-9]/);

      const edit = (path: string, key: string, run: object) => {
        const entry = JSON.parse(readFileSync(path, "utf8"));
        const edited = { key: entry.key + key, run: { ...entry.run, ...run } };
        writeFileSync(path, JSON.stringify({ ...entry, ...edited }));
      };
      // The peer's plan is now of a run with another limit.
      edit(peerLog, "0", { cost: 1 });
      edit(log, "", { vehiclesBound: 5 });
      const wrong = await days("--log", log);
      expect(wrong.code).toBe(1);
      expect(wrong.stdout).toContain("is above the cost 1 of VROOM's plan");
      expect(wrong.stdout).toContain("vehiclesBound 5 is above the 4 of VROOM's plan");

      writeDay(2);
      expect((await days("--log", log)).code).toBe(0);
    }),
  60_000,
);
