import type { FamilyEvaluation, TimedProblem } from "@colgen/learning";
import { Option, type Command } from "commander";
import { createBench, type Bench } from "../bench";
import { narrowWindows } from "../data/narrow-windows";
import { homberger, towns, type Problem } from "../data/problems";
import { addTable, setFlag, type CommonFlags } from "../flags";
import { fixed, percent, table, target } from "../markdown";
import { describeHardware } from "../run-log";
import { runEvaluate, type Trial } from "../runs/evaluate";

const LIMIT_SECONDS = 600;
const NARROWING_SEED = 1;

interface LearningSet extends Omit<Trial, "problems"> {
  title: string;
  problems: (data: string) => Problem[];
  /** Morabit's figures, which are against the plain preset. */
  published?: { strategy: string; saving: number; balancedAccuracy: number };
}

const midSizeTowns = (data: string) =>
  towns(data).filter(({ name }) => /-[24]00-/.test(name));
const series = (names: RegExp, customers: number) => (data: string) =>
  homberger(data, customers).filter(({ name }) => names.test(name));

const SETS = {
  "transit-columns": {
    title: "Column selection, towns of 200 and 400 trips",
    subject: "columns",
    problems: midSizeTowns,
    published: { strategy: "gnn", saving: 0.25, balancedAccuracy: 0.76 },
  },
  "transit-arcs": {
    title: "Arc selection, towns of 200 and 400 trips",
    subject: "arcs",
    problems: midSizeTowns,
    published: { strategy: "ml", saving: 0.25, balancedAccuracy: 0.79 },
  },
  "routing-columns": {
    title: "Column selection, R2 at 400 customers with narrowed windows",
    subject: "columns",
    problems: series(/^R2_/, 400),
    prepare: (problem) => narrowWindows(problem, NARROWING_SEED),
    published: { strategy: "gnn", saving: 0.2, balancedAccuracy: 0.74 },
  },
  "routing-arcs": {
    title: "Arc selection, R2 at 200 customers",
    subject: "arcs",
    problems: series(/^R2_/, 200),
    published: { strategy: "ml", saving: 0.7, balancedAccuracy: 0.9 },
  },
  "long-routes": {
    title: "Arc selection, R2, RC2 and C2 at 400 customers",
    subject: "arcs",
    problems: series(/^[RC]+2_/, 400),
  },
  "short-routes": {
    title: "Arc selection, R1 at 400 customers",
    subject: "arcs",
    problems: series(/^R1_/, 400),
  },
} satisfies Record<string, LearningSet>;

interface Flags extends CommonFlags {
  set: keyof typeof SETS;
  preset: "plain" | "default";
}

export function addLearning(program: Command): void {
  addTable(program, "learning", "what learned selection saves on root LPs")
    .addOption(setFlag(SETS, "the model, on its own problems"))
    .addOption(
      new Option("--preset <name>", "the loop that learning is added to")
        .choices(["plain", "default"])
        .default("plain"),
    )
    .argument("[flags...]", "after --, more flags for `colgen evaluate`")
    .action(run);
}

async function run(passedOn: string[], flags: Flags): Promise<void> {
  // The log is evaluate's, which resumes run by run.
  const bench = createBench({ ...flags, log: undefined }, LIMIT_SECONDS, {
    hardware: describeHardware(),
    timing: "Times include features and inference, but not the start of the process.",
  });
  const set: LearningSet = SETS[flags.set];
  const isPlain = flags.preset === "plain";
  const { families } = await runEvaluate(
    bench,
    { ...set, problems: bench.choose(set.problems(bench.data)) },
    [
      ...(isPlain ? ["--preset", "plain"] : []),
      ...(flags.log ? ["--log", flags.log] : []),
      ...passedOn,
    ],
  );
  const [evaluation] = families;
  evaluation.problems.forEach((problem) => judge(bench, problem));
  bench.print(
    `${set.title}, ${flags.preset} preset`,
    ...describeTables(evaluation),
    isPlain && set.published ? describeTargets(evaluation, set.published) : "",
    evaluation.verdict,
  );
}

function judge(bench: Bench, { name, boundsAgree, runs }: TimedProblem): void {
  bench.blame(name, boundsAgree ? [] : ["the strategies' bounds differ"]);
  for (const [strategy, { status, reason = status }] of Object.entries(runs)) {
    const isWrong = status === "failed" || status === "infeasible";
    bench.blame(`${name}, ${strategy}`, isWrong ? [reason] : []);
  }
}

function describeTables({
  classifier,
  problems,
  strategies,
}: FamilyEvaluation): string[] {
  const figures = classifier && {
    Problems: classifier.problems,
    Recall: percent(classifier.recall),
    "True-negative rate": percent(classifier.trueNegativeRate),
    Precision: percent(classifier.precision),
    "Balanced accuracy": percent(classifier.balancedAccuracy),
  };
  const means = strategies.map((summary) => ({
    Strategy: summary.strategy,
    Finished: `${summary.finished} of ${problems.length}`,
    Saving: percent(summary.saving),
    Seconds: fixed(summary.seconds),
    Iterations: fixed(summary.iterations, 0),
    "Master s": fixed(summary.masterSeconds),
    "Pricing s": fixed(summary.pricingSeconds),
    "Inference s": fixed(summary.inferenceSeconds),
  }));
  const times = problems.map(({ name, runs }) => {
    const row: Record<string, string> = { Problem: name };
    for (const [strategy, { status, seconds }] of Object.entries(runs)) {
      row[`${strategy} s`] = status === "relaxed" ? fixed(seconds) : "unfinished";
    }
    return row;
  });
  return [table(figures ? [figures] : []), table(means), table(times)];
}

function describeTargets(
  { classifier, strategies }: FamilyEvaluation,
  { strategy, saving, balancedAccuracy }: NonNullable<LearningSet["published"]>,
): string {
  const measured = strategies.find((summary) => summary.strategy === strategy);
  const goals = [
    measured &&
      target(
        `\`${strategy}\` saves ${percent(saving)}`,
        (measured.saving ?? 0) >= saving,
      ),
    classifier &&
      target(
        `Balanced accuracy of ${percent(balancedAccuracy)}`,
        classifier.balancedAccuracy >= balancedAccuracy,
      ),
  ];
  return goals.flatMap((goal) => (goal ? `- ${goal}` : [])).join("\n");
}
