import { ColgenError, type LoopSubject } from "@colgen/model";
import { BASELINE, SUBJECT_RULES } from "./subjects";

/** The baseline, and then those asked for or else the usual ones. */
export function chooseStrategies(subject: LoopSubject, asked?: string[]): string[] {
  const { learned, others, controls, onRequest } = SUBJECT_RULES[subject];
  const usual = [BASELINE, ...learned, ...others, ...controls];
  const known = [...usual, ...onRequest];
  const unknown = asked?.find((strategy) => !known.includes(strategy));
  if (unknown !== undefined) {
    const cause = `${subject} have no strategy "${unknown}": use ${known.join(", ")}`;
    throw new ColgenError("invalid-input", `--strategies: ${cause}`);
  }
  return [...new Set([BASELINE, ...(asked ?? usual)])];
}
