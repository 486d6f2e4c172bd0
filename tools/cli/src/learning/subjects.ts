import type { SolveSettings, LoopSubject } from "@colgen/model";

/** The strategy that the others are measured against. */
export const BASELINE = "none";

/** All that the commands know of a subject within the loop. */
interface SubjectRules {
  /** Whether the examples of an unfinished root LP have the right labels. */
  readonly keepsUnfinished: boolean;
  /** The setting of a solve that names a strategy, and its flag. */
  readonly setting: keyof SolveSettings;
  readonly flag: string;
  /** Strategies that follow the model. */
  readonly learned: readonly string[];
  /** Strategies that take as many as the model would, by a simple rule. */
  readonly controls: readonly string[];
  /** Strategies that need no model. */
  readonly others: readonly string[];
  /** Strategies too slow to time unless they are asked for. */
  readonly onRequest: readonly string[];
}

export const SUBJECT_RULES: Record<LoopSubject, SubjectRules> = {
  columns: {
    keepsUnfinished: true,
    setting: "columnSelection",
    flag: "--column-selection",
    learned: ["gnn"],
    controls: ["sort", "random"],
    others: [],
    onRequest: ["milp"],
  },
  arcs: {
    keepsUnfinished: false,
    setting: "arcSelection",
    flag: "--arc-selection",
    learned: ["ml", "ml-reduced-cost"],
    controls: ["cost", "random"],
    others: ["reduced-cost"],
    onRequest: [],
  },
};

export function runsModel(subject: LoopSubject, strategy: string): boolean {
  const { learned, controls } = SUBJECT_RULES[subject];
  return learned.includes(strategy) || controls.includes(strategy);
}
