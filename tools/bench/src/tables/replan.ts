import {
  accuracyOf,
  type EdgeEvaluation,
  sumFigures,
  summariseReplans,
} from "@colgen/learning";
import type { Command } from "commander";
import { createBench } from "../bench";
import { uchoa } from "../data/problems";
import { addTable, type CommonFlags } from "../flags";
import { fixed, percent, table } from "../markdown";
import { describeHardware } from "../run-log";
import { runEvaluate } from "../runs/evaluate";

const LONG_RUN_SECONDS = 60;

/** The published problems, and the most that a demand changes by in each of their scenarios. */
const CHANGES: Record<string, string> = {
  "X-n101-k25": "5,10,15",
  "X-n106-k14": "5,10,15",
  "X-n110-k13": "1,2,3",
  "X-n125-k30": "5,10,15",
  "X-n129-k18": "2,3,4",
  "X-n134-k13": "5,10,15",
  "X-n139-k10": "1,2,3",
  "X-n143-k7": "5,10,15",
};

export function addReplan(program: Command): void {
  addTable(
    program,
    "replan",
    "re-planning the published X problems; the limit is the long run's",
  )
    .argument("[flags...]", "after --, more flags for `colgen evaluate edges`")
    .action(run);
}

async function run(passedOn: string[], flags: CommonFlags): Promise<void> {
  const bench = createBench({ ...flags, log: undefined }, LONG_RUN_SECONDS, {
    hardware: describeHardware(),
    timing: "Limits include features and inference, but not the start of the process.",
  });
  const parts: EdgeEvaluation[] = [];
  for (const problem of bench.choose(
    uchoa(bench.data).filter(({ name }) => name in CHANGES),
  )) {
    // Seeds start the problems at different scenarios, so that a few copies of each cover all nine.
    const seed = Object.keys(CHANGES).indexOf(problem.name) + 1;
    const own = [
      "--by",
      CHANGES[problem.name],
      "--seed",
      `${seed}`,
      ...(flags.log ? ["--log", flags.log] : []),
    ];
    parts.push(
      await runEvaluate<EdgeEvaluation>(
        bench,
        { subject: "edges", problems: [problem] },
        [...own, ...passedOn],
      ),
    );
  }
  const cases = parts.flatMap((part) => part.cases);
  for (const { name, scenario, bestCost, runs } of cases) {
    const wrong = runs.filter(({ bound }) => (bound ?? 0) > bestCost + 1e-6);
    bench.blame(
      `${name}, ${scenario}`,
      wrong.map(({ strategy }) => `${strategy} has a bound above a plan`),
    );
  }
  const classifier = sumFigures(parts.flatMap((part) => part.classifier ?? []));
  const rows = summariseReplans(cases).map((one) => ({
    Limit: `${one.limit} s`,
    Strategy: one.strategy,
    Plans: one.planned,
    Gap: percent(one.gap),
    Worst: percent(one.worstGap),
    "Edges kept": percent(one.keptShare),
    Fixed: percent(one.fixedShare),
    "Gap while fixed": percent(one.restrictedGap),
    "Freed after s": fixed(one.restrictedSeconds),
  }));
  bench.print(
    "Re-planning",
    `${cases.length} changed problems, of which ${cases.filter(({ isOptimal }) => isOptimal).length} have a proved optimum.`,
    table(rows),
    parts[0].classifier
      ? `Edge accuracy ${percent(accuracyOf(classifier))}, balanced ${percent(classifier.balancedAccuracy)}.`
      : "",
  );
}
