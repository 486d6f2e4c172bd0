import { TECHNIQUES } from "@colgen/model";
import type { Command } from "commander";
import { createBench } from "../bench";
import { bestKnown } from "../data/best-known";
import { augerat, solomon } from "../data/problems";
import { addTable, type CommonFlags } from "../flags";
import { countOf, fixed, percent, table } from "../markdown";
import {
  finalGap,
  isProved,
  runSolve,
  secondsToProof,
  type SolveRun,
} from "../runs/solve";
import { geometricMean, mean } from "../statistics";
import { judgeSolve } from "../verdicts";

const LIMIT_SECONDS = 20;
/** Short and long routes, with and without windows. Easier ones need no technique. */
const SAMPLE = ["R110", "RC106", "R205", "A-n64-k9"];

export function addTechniques(program: Command): void {
  addTable(program, "techniques", "what is lost with each technique switched off").action(
    run,
  );
}

async function run(flags: CommonFlags): Promise<void> {
  const bench = createBench(flags, LIMIT_SECONDS);
  const { data, limit } = bench;
  const problems = bench.choose(
    [...solomon(data), ...augerat(data, "A")].filter(({ name }) => SAMPLE.includes(name)),
  );
  const rows = [undefined, ...TECHNIQUES].map((technique) => ({
    setup: technique ? `without ${technique}` : "everything on",
    flags: technique ? ["--without", technique] : [],
    runs: [] as SolveRun[],
  }));
  // A problem's runs follow each other, so that a machine whose speed drifts favours none.
  for (const problem of problems) {
    for (const { setup, flags: without, runs } of rows) {
      const solve = await runSolve(bench, problem, { flags: without });
      bench.blame(
        `${problem.name}, ${setup}`,
        judgeSolve(solve, bestKnown(data, problem)),
      );
      runs.push(solve);
    }
  }

  const secondsOf = (solve: SolveRun) => secondsToProof(solve, limit);
  const describe = (solve: SolveRun) =>
    isProved(solve, limit)
      ? `${fixed(solve.seconds)} s`
      : `gap ${percent(finalGap(solve))}`;
  bench.print(
    "Each technique switched off",
    "An unproved run counts as the limit, and one with no plan or no bound as a gap of 100%.",
    table(
      rows.map(({ setup, runs }) => ({
        Setup: setup,
        Proved: countOf(runs, (solve) => isProved(solve, limit)),
        "Geometric mean s": fixed(geometricMean(runs.map(secondsOf))),
        "Mean final gap": percent(mean(runs.map(finalGap))),
      })),
    ),
    table(
      rows.map(({ setup, runs }) => ({
        Setup: setup,
        ...Object.fromEntries(
          runs.map((solve, index) => [problems[index].name, describe(solve)]),
        ),
      })),
    ),
  );
}
