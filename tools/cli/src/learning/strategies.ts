import { ColgenError, type LoopSubject, type Subject } from "@colgen/model";
import { BASELINE, SUBJECT_RULES } from "./subjects";

/** The baseline, and then those asked for or else the usual ones. */
export function chooseStrategies(subject: LoopSubject, asked?: string[]): string[] {
  const { learned, others, controls, onRequest } = SUBJECT_RULES[subject];
  const usual = [BASELINE, ...learned, ...others, ...controls];
  refuseUnknownStrategies(subject, asked ?? [], [...usual, ...onRequest]);
  return [...new Set([BASELINE, ...(asked ?? usual)])];
}

export function refuseUnknownStrategies(
  subject: Subject,
  asked: readonly string[],
  known: readonly string[],
): void {
  const unknown = asked.find((strategy) => !known.includes(strategy));
  if (unknown === undefined) return;
  const cause = `${subject} have no strategy "${unknown}": use ${known.join(", ")}`;
  throw new ColgenError("invalid-input", `--strategies: ${cause}`);
}
