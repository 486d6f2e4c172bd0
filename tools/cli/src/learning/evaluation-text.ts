import type {
  Evaluation,
  FamilyEvaluation,
  Figures,
  StrategySummary,
  TimedProblem,
} from "@colgen/learning";
import { counted, formatNumber, percent } from "../output/numbers";
import { formatTables } from "../output/table";
import { BOUND_TOLERANCE, isFinished } from "./compare-runs";
import { BASELINE } from "./subjects";

/** The verdicts come last, where a terminal leaves them in view. */
export function formatEvaluation({ subject, settings, families }: Evaluation): string {
  const conditions = `${settings.preset ?? "default"} preset, limit ${settings.timeLimit} s`;
  return [
    ...families.flatMap((one) =>
      formatFamily(`${one.family}-${subject}`, conditions, one),
    ),
    ...families.map(({ verdict }) => verdict),
  ].join("\n\n");
}

export function formatFigures(title: string, figures: Figures): string {
  const { recall, trueNegativeRate, precision, balancedAccuracy } = figures;
  return table(
    title,
    ["Recall", "True-negative rate", "Precision", "Balanced accuracy"],
    [[recall, trueNegativeRate, precision, balancedAccuracy].map(percent)],
  );
}

function formatFamily(
  model: string,
  conditions: string,
  one: FamilyEvaluation,
): string[] {
  const { classifier, problems, strategies } = one;
  const title = classifier && `${model} on ${counted(classifier.problems, "problem")}`;
  return [
    ...(title ? [formatFigures(title, classifier)] : []),
    table(
      `${model}: root LP seconds, and the saving against ${BASELINE} (${conditions})`,
      ["Problem", "Bound", ...strategies.map(({ strategy }) => strategy)],
      problems.map(problemRow),
    ),
    table(
      `Means where ${BASELINE} also finished; the saving is geometric`,
      [
        ...["Strategy", "Finished", "Saving", "Seconds", "Iterations"],
        ...["Master s", "Pricing s", "Inference s"],
      ],
      strategies.map((summary) => strategyRow(summary, problems.length)),
    ),
    ...describeBounds(problems),
  ];
}

function problemRow({ name, inTrainingSet, runs }: TimedProblem): string[] {
  const cells = Object.entries(runs).map(([strategy, run]) => {
    if (!isFinished(run)) return run.status === "unknown" ? "limit" : run.status;
    const isCompared = strategy !== BASELINE && run.saving !== null;
    return run.seconds.toFixed(2) + (isCompared ? ` (${percent(run.saving)})` : "");
  });
  const bound = Object.values(runs).find(isFinished)?.bound ?? null;
  return [inTrainingSet ? `${name} (trained on)` : name, formatNumber(bound), ...cells];
}

function strategyRow(summary: StrategySummary, problems: number): string[] {
  const { masterSeconds, pricingSeconds, inferenceSeconds } = summary;
  const seconds = (value: number | null) => value?.toFixed(2) ?? "-";
  return [
    summary.strategy,
    `${summary.finished} of ${problems}`,
    summary.strategy === BASELINE ? "" : percent(summary.saving),
    seconds(summary.seconds),
    formatNumber(summary.iterations, 0),
    ...[masterSeconds, pricingSeconds, inferenceSeconds].map(seconds),
  ];
}

function describeBounds(problems: TimedProblem[]): string[] {
  const faults = problems.flatMap(({ name, boundsAgree, runs }) => {
    const bounds = Object.entries(runs)
      .filter(([, run]) => isFinished(run) || run.status === "infeasible")
      .map(
        ([strategy, run]) => `${strategy} ${isFinished(run) ? run.bound : run.status}`,
      );
    return boundsAgree ? [] : `The bounds of ${name} differ: ${bounds.join(", ")}.`;
  });
  if (faults.length > 0) return faults;
  const tolerance = BOUND_TOLERANCE.toExponential();
  return [`Every run that finished reached its problem's bound, to ${tolerance}.`];
}

function table(title: string, header: string[], rows: string[][]): string {
  return formatTables(header, [{ title, rows }]).join("\n");
}
