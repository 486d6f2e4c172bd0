import { join } from "node:path";
import type { Bench } from "../bench";
import { runChild } from "../runs/child";
import type { PriceRun, PriceTask } from "../runs/price";
import { toPriceRun, type PathAnswer } from "./price-run";

/** bucket-graph-spprc runs on one thread or on every core, and has no time limit. */
export function runBucketGraph(
  bench: Bench,
  program: string,
  { file, relaxation, threads }: PriceTask,
): Promise<PriceRun> {
  const args = [
    ...["--csv", "--ng", relaxation.slice("ng".length)],
    // Its default ranks neighbours by reduced cost, which is another relaxation.
    ...["--ng-metric", "distance"],
    threads === 1 ? "--no-parallel" : "--parallel",
  ];
  const key = ["bucket-graph-spprc", file, ...args, `limit=${bench.limit}`].join(" ");
  return bench.log.once<PriceRun>(key, async () => {
    const exit = await runChild(program, [...args, join(bench.data, file)], bench.limit);
    return toPriceRun(exit, parseBucketGraph);
  });
}

/** It keeps only paths of negative cost, so with none its `cost` means nothing. */
export function parseBucketGraph(csv: string): PathAnswer | undefined {
  const [headings, row = []] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const [cost, paths, milliseconds] = ["cost", "n_paths", "ms"].map((heading) =>
    Number.parseFloat(row[headings.indexOf(heading)]),
  );
  if ([cost, paths, milliseconds].some(Number.isNaN)) return undefined;
  return { cost: paths > 0 ? cost : null, solverSeconds: milliseconds / 1000 };
}
