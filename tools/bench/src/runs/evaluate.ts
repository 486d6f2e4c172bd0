import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatProblem, readProblem } from "@colgen/formats";
import type { Evaluation } from "@colgen/learning";
import type { RoutingProblem, Subject } from "@colgen/model";
import type { Bench } from "../bench";
import type { Problem } from "../data/problems";
import { describeFailure, runChild } from "./child";
import { cliPath } from "./colgen";

/** `evaluate` limits each of its runs. This is about the longest that a timer can wait. */
const PATIENCE_SECONDS = 2_000_000;

export interface Trial {
  subject: Subject;
  problems: Problem[];
  /** Changes each problem first. */
  prepare?: (problem: RoutingProblem) => RoutingProblem;
}

/** Runs `colgen evaluate`, and passes its progress on. */
export async function runEvaluate<Output = Evaluation>(
  bench: Bench,
  { subject, problems, prepare }: Trial,
  flags: string[],
): Promise<Output> {
  const scratch = mkdtempSync(join(tmpdir(), "colgen-bench-"));
  process.once("exit", () => rmSync(scratch, { recursive: true }));
  const paths = await Promise.all(
    problems.map(async ({ name, file }) => {
      const path = join(bench.data, file);
      if (!prepare) return path;
      const copy = join(scratch, `${name}.json`);
      writeFileSync(copy, formatProblem(prepare(await readProblem(path))));
      return copy;
    }),
  );

  const args = [subject, ...paths, ...flags, "--json", "--time-limit", `${bench.limit}`];
  let shown = 0;
  const exit = await runChild(
    process.execPath,
    [cliPath(), "evaluate", ...args],
    PATIENCE_SECONDS,
    (soFar) => {
      process.stderr.write(soFar.slice(shown));
      shown = soFar.length;
    },
  );
  if (!exit.stdout) throw new Error(`evaluate ${subject}: ${describeFailure(exit)}`);
  return JSON.parse(exit.stdout) as Output;
}
