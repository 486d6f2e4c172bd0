import type { Command } from "commander";
import { createBench } from "../bench";
import { towns } from "../data/problems";
import { transitRootBounds } from "../data/references";
import { addTable, type CommonFlags } from "../flags";
import { fixed, table } from "../markdown";
import { isRelaxed, runSolve } from "../runs/solve";
import { judgeRoot } from "../verdicts";
import { describeEffort } from "./effort";

export function addTransitBounds(program: Command): void {
  addTable(
    program,
    "transit-bounds",
    "transit root LPs against the reference values",
  ).action(run);
}

async function run(flags: CommonFlags): Promise<void> {
  const bench = createBench(flags);
  const references = transitRootBounds(bench.data);
  const problems = towns(bench.data).filter(({ file }) => references.has(file));
  const rows = [];
  for (const problem of bench.choose(problems)) {
    const reference = references.get(problem.file);
    const root = await runSolve(bench, problem, { flags: ["--root"] });
    bench.blame(problem.name, judgeRoot(root, reference));
    rows.push({
      Problem: problem.name,
      Bound: isRelaxed(root) ? fixed(root.bound, 3) : "unfinished",
      Reference: fixed(reference, 3),
      ...describeEffort(root),
    });
  }
  bench.print("Transit root LPs against the reference", table(rows));
}
