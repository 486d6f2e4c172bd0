import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { RoutingResult } from "@colgen/model";
import { expect, it } from "vitest";
import { colgen, folderWith, FOUR_STOPS, FOUR_STOPS_COST } from "../testing/colgen";

it("solve writes a report and a table of stops, and check a report", async () => {
  const cwd = folderWith();
  const read = (name: string) => readFileSync(join(cwd, name), "utf8");
  const files = ["--out", "p.csv", "--out", "p.sol", "--report", "p.html"];
  expect((await colgen(["solve", FOUR_STOPS, ...files], { cwd })).code).toBe(0);
  expect(read("p.html")).toContain(`costs ${FOUR_STOPS_COST}, and it is proved`);
  expect(read("p.html")).toContain("Cost against bound");
  expect(read("p.csv").match(/,customer,/g)).toHaveLength(4);

  await colgen(["check", FOUR_STOPS, "p.sol", "--report", "c.html"], { cwd });
  expect(read("c.html")).toContain(`keeps every rule and costs ${FOUR_STOPS_COST}`);
  expect(readdirSync(cwd).sort()).toEqual(["c.html", "p.csv", "p.html", "p.sol"]);
});

it.each([
  ["--report", "no/p.html", "its folder does not exist"],
  ["--out", "p.geojson", "GeoJSON needs lat and lon"],
])("%s %s is refused before the solve", async (flag, path, cause) => {
  const run = await colgen(["solve", FOUR_STOPS, flag, path], { cwd: folderWith() });
  expect(run).toMatchObject({ code: 2, stdout: "" });
  expect(run.stderr).toContain(`${flag}: cannot write ${path}: ${cause}`);
});

it("a result without vehicles or vehiclesBound is checked, reported and started from", async () => {
  const cwd = folderWith();
  const read = (name: string) => readFileSync(join(cwd, name), "utf8");
  await colgen(["solve", FOUR_STOPS, "--out", "p.json"], { cwd });
  const { vehicles, vehiclesBound, ...old } = JSON.parse(read("p.json")) as RoutingResult;
  expect([vehicles, vehiclesBound]).toEqual([2, 2]);
  writeFileSync(join(cwd, "old.json"), JSON.stringify(old));

  await colgen(["check", FOUR_STOPS, "old.json", "--report", "c.html"], { cwd });
  expect(read("c.html")).toContain(`keeps every rule and costs ${FOUR_STOPS_COST}`);
  const again = await colgen(
    ["solve", FOUR_STOPS, "--from", "old.json", "--report", "p.html"],
    { cwd },
  );
  expect(again.stdout).toContain("2, serving 4 of 4 customers; no plan has fewer\n");
  expect(read("p.html")).toContain("no plan has fewer");
});
