import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readPathProblem } from "@colgen/formats";
import type { PathProblem } from "@colgen/model";
import type { Bench } from "../bench";
import { runChild } from "../runs/child";
import type { PriceRun, PriceTask } from "../runs/price";
import { withTemporaryFolder } from "../runs/temporary-folder";
import { sum } from "../statistics";
import { formatPathWyseInstance } from "./pathwyse-instance";
import { toPriceRun, type PathAnswer } from "./price-run";

/** PathWyse uses one thread or two. It looks at its own limit only between rounds. */
export function runPathWyse(
  bench: Bench,
  program: string,
  { file, relaxation, threads }: PriceTask,
): Promise<PriceRun> {
  const settings = [
    `algo/default/parallel = ${threads === 1 ? 0 : 1}`,
    // Its default goes on until the path is elementary.
    "algo/default/dssr = off",
    // As colgen does, this grows the ng-sets only as far as it must.
    "algo/default/ng = restricted",
    `algo/default/ng/set_size = ${relaxation.slice("ng".length)}`,
  ];
  const key = ["PathWyse", file, ...settings, `limit=${bench.limit}`].join(" ");
  return bench.log.once(key, () =>
    withTemporaryFolder(async (folder) => {
      const problem = await readPathProblem(join(bench.data, file));
      const instance = join(folder, "instance.txt");
      const parameters = join(folder, "pathwyse.set");
      writeFileSync(instance, formatPathWyseInstance(problem));
      writeFileSync(parameters, settings.join("\n"));
      const exit = await runChild(program, [instance, "-param", parameters], bench.limit);
      return toPriceRun(exit, (output) => parsePathWyse(output, problem));
    }),
  );
}

/** Its own cost is of rounded numbers, so the path is costed from the problem's. */
export function parsePathWyse(
  output: string,
  { weights, distances }: PathProblem,
): PathAnswer | undefined {
  const seconds = /global time: (\S+)/.exec(output)?.[1];
  const tour = /^Tour: (.+)/m.exec(output)?.[1];
  if (!seconds || !tour) return undefined;
  const nodes = tour.trim().split(" ").slice(0, -1).map(Number);
  const steps = nodes.map(
    (node, at) => weights[node] + distances[node][nodes[at + 1] ?? 0],
  );
  return { cost: sum(steps), solverSeconds: Number(seconds) };
}
