import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "@colgen/model";
import { solvePaths } from "colgen/engine";
import { expect, test } from "vitest";
import { cuttingStock } from "../examples/cutting-stock.mjs";
import { ROOT, serve, start } from "../tools/cli/src/testing/colgen";

const EXAMPLE = join(ROOT, "examples/cutting-stock.mjs");

/** Tries every roll for every piece. */
function fewestRolls(rollWidth, [piece, ...rest], rooms = []) {
  if (piece === undefined) return rooms.length;
  const tries = [...new Set(rooms)]
    .filter((room) => room >= piece)
    .map((room) => rooms.with(rooms.indexOf(room), room - piece));
  const all = [...tries, [...rooms, rollWidth - piece]];
  return Math.min(...all.map((next) => fewestRolls(rollWidth, rest, next)));
}

test.each([1, 2, 3, 4, 5])("cuts as few rolls as brute force, seed %i", async (seed) => {
  const random = createRandom(seed);
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const orders = ["a", "b", "c", "d"].map((id) => ({
    ...{ id, width: whole(18, 60), count: whole(2, 3) },
  }));
  const pieces = orders.flatMap(({ width, count }) => new Array(count).fill(width));
  const cost = fewestRolls(100, pieces);
  const result = await solvePaths(cuttingStock(100, orders), { threads: 1 });
  expect(result).toMatchObject({ status: "optimal", cost, bound: cost });
});

test("dives to a solution that repeats its paths hundreds of times", async () => {
  const orders = Array.from({ length: 12 }, (_, at) => ({
    ...{ id: `order ${at}`, width: 96 - 7 * at - ((at * at) % 3), count: 300 + 71 * at },
  }));
  const { cost, stats } = await solvePaths(cuttingStock(200, orders), { gap: 0.01 });
  expect(cost).toBeGreaterThan(2000);
  expect(stats.nodes).toBe(1);
});

test("the example is short, and is proved optimal through a pricing service", async () => {
  expect(readFileSync(EXAMPLE, "utf8").split("\n").length).toBeLessThan(150);
  const worker = await serve(["pricing", "--metrics-listen", "127.0.0.1:0"]);
  const run = await start(process.execPath, [EXAMPLE, worker.address]).finished;
  expect(run).toMatchObject({ code: 0, stderr: "" });
  expect(run.stdout).toMatch(/^optimal: 43 rolls, and at least 43\n/);

  const [, metrics] = await worker.said(/metrics on (127\.0\.0\.1:\d+)/);
  const scraped = await (await fetch(`http://${metrics}/metrics`)).text();
  expect(scraped).toMatch(/^colgen_pricing_rounds_total\{.*"exact".*\} [1-9]/m);
});
