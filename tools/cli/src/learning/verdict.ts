import type { FamilyEvaluation, TimedProblem } from "@colgen/learning";
import type { Family, LoopSubject } from "@colgen/model";
import { counted, percent } from "../output/numbers";
import { isFinished, saving } from "./compare-runs";
import { BASELINE, SUBJECT_RULES } from "./subjects";

/** Times of the same run differ by a few percent, so a smaller saving shows nothing. */
const LEAST_SAVING = 0.05;
/** Fewer problems than this make a weak mean. */
const ENOUGH_PROBLEMS = 5;

type Verdict = Pick<FamilyEvaluation, "pays" | "verdict">;

/** A model pays if its best strategy beats the baseline, and all others that were timed. */
export function judgeModel(
  family: Family,
  subject: LoopSubject,
  problems: TimedProblem[],
): Verdict {
  const model = `${family}-${subject} model`;
  const unknown = (cause: string): Verdict => ({
    pays: null,
    verdict: `Whether the ${model} pays is not known: ${cause}.`,
  });
  const { learned, flag } = SUBJECT_RULES[subject];
  const all = problems.map(({ runs }) => runs);
  const timed = Object.keys(all[0]);
  if (!problems.every(({ boundsAgree }) => boundsAgree)) {
    return unknown("the strategies reached different bounds, which is a fault in colgen");
  }
  if (!timed.some((strategy) => learned.includes(strategy))) {
    return unknown(`add ${learned.join(" or ")} to --strategies`);
  }

  const losses = (strategy: string) =>
    all.filter((runs) => isFinished(runs[BASELINE]) && !isFinished(runs[strategy]))
      .length;
  const ranked = timed
    .map((name) => ({ name, lost: losses(name), saved: saving(all, name) }))
    .sort((a, b) => a.lost - b.lost || (b.saved ?? -1e9) - (a.saved ?? -1e9));
  const [{ name, lost, saved }] = ranked.filter((one) => learned.includes(one.name));
  const fails = (cause: string): Verdict => ({
    pays: false,
    verdict: `The ${model} does not pay on these problems: ${cause}.`,
  });
  if (lost > 0) {
    return fails(
      `${name} did not finish ${counted(lost, "problem")} that ${BASELINE} did`,
    );
  }
  if (saved === null) return unknown("the baseline finished no problem within the limit");
  const fallback = all
    .flatMap((runs) => runs[name].warnings)
    .find((warning) => !all.some((runs) => runs[BASELINE].warnings.includes(warning)));
  if (fallback) return unknown(`${name} did not run as meant (${fallback})`);

  const effect =
    saved < 0
      ? `${name} takes ${percent(-saved, 0)} longer than ${BASELINE}`
      : `${name} saves ${percent(saved, 0)} of the root LP's time`;
  if (saved < 0) return fails(effect);
  if (saved < LEAST_SAVING) return fails(`${effect}, which is within the noise`);
  const rival = ranked.find(
    (other) =>
      !learned.includes(other.name) &&
      other.lost === 0 &&
      (saving(all, name, other.name) ?? 1) < LEAST_SAVING,
  );
  if (rival)
    return fails(`${effect}, but ${flag} ${rival.name} is about as fast or faster`);

  const { length } = all.filter((runs) => isFinished(runs[BASELINE]));
  const doubts = [
    length < ENOUGH_PROBLEMS && `this rests on only ${counted(length, "problem")}`,
    problems.some((one) => one.inTrainingSet) && "it was trained on some of them",
  ].filter(Boolean);
  const though = doubts.length > 0 ? `, though ${doubts.join(" and ")}` : "";
  return {
    pays: true,
    verdict: `The ${model} pays on these problems: ${flag} ${effect}${though}.`,
  };
}
