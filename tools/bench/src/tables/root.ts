import type { Command } from "commander";
import { createBench } from "../bench";
import { bestKnown } from "../data/best-known";
import { solomon } from "../data/problems";
import { lookUp, rootBounds } from "../data/references";
import { addTable, type CommonFlags } from "../flags";
import { countOf, fixed, table, target } from "../markdown";
import { isRelaxed, runRoot, type SolveRun } from "../runs/solve";
import { median, worst } from "../statistics";
import { judgeRoot, judgeSolve } from "../verdicts";
import { describeEffort } from "./effort";

export function addRoot(program: Command): void {
  addTable(program, "root", "time and memory of the Solomon root LPs at ng8").action(run);
}

async function run(flags: CommonFlags): Promise<void> {
  const bench = createBench(flags);
  const references = rootBounds(bench.data);
  const rows: (SolveRun & { name: string; reference?: number })[] = [];
  for (const problem of bench.choose(solomon(bench.data))) {
    const reference = lookUp(references, problem, "ng8");
    const root = await runRoot(bench, problem, "ng8");
    bench.blame(
      problem.name,
      reference === undefined
        ? judgeSolve(root, bestKnown(bench.data, problem))
        : judgeRoot(root, reference),
    );
    rows.push({ ...root, name: problem.name, reference });
  }

  // An unfinished root needs more than any time that a target allows.
  const needed = rows.map((row) => (isRelaxed(row) ? row.seconds : Infinity));
  const seconds = rows.map((row) => row.seconds);
  const peak = worst(rows.flatMap(({ megabytes }) => megabytes ?? []));
  bench.print(
    "Root LP with ng8, Solomon at 100 customers",
    table([
      {
        Measure: "Finished",
        Value: countOf(rows, isRelaxed),
        Target: target("all", rows.every(isRelaxed)),
      },
      {
        Measure: "Median s",
        Value: fixed(median(seconds)),
        Target: target("at most 1", median(needed) <= 1),
      },
      {
        Measure: "Worst s",
        Value: fixed(worst(seconds)),
        Target: target("at most 30", worst(needed) <= 30),
      },
      {
        Measure: "Peak RSS MB",
        Value: fixed(peak, 0),
        Target: target("under 500", peak < 500),
      },
    ]),
    table(
      rows.map((row) => ({
        Problem: row.name,
        Bound: isRelaxed(row) ? fixed(row.bound, 4) : "unfinished",
        Reference: fixed(row.reference, 4),
        ...describeEffort(row),
      })),
    ),
  );
}
