import type { Figures } from "../figures";

/** One re-plan under one strategy and time limit. */
export interface ReplanRun {
  /** A value of `--fix`, or `cold` for a solve that is not given the old plan. */
  strategy: string;
  limit: number;
  cost: number | null;
  bound: number | null;
  seconds: number;
  keptShare: number;
  fixedShare: number;
  restricted?: { cost: number; proved: boolean; seconds: number };
}

/** One changed problem. */
export interface ReplanCase {
  name: string;
  scenario: string;
  /** Of the long run and all others. */
  bestCost: number;
  /** Whether any of them proved it. */
  isOptimal: boolean;
  runs: ReplanRun[];
}

/** Means over the cases with a plan. Gaps are to their best costs. */
export interface ReplanSummary {
  strategy: string;
  limit: number;
  planned: number;
  gap: number;
  worstGap: number;
  keptShare: number;
  fixedShare: number;
  /** Before the edges were freed. */
  restrictedGap: number | null;
  restrictedSeconds: number | null;
}

/** What `colgen evaluate edges --json` prints. */
export interface EdgeEvaluation {
  version: 1;
  subject: "edges";
  classifier: Figures | null;
  cases: ReplanCase[];
  strategies: ReplanSummary[];
  verdict: string;
}

export function summariseReplans(cases: readonly ReplanCase[]): ReplanSummary[] {
  const mean = (values: number[]) =>
    values.reduce((sum, value) => sum + value, 0) / values.length;
  return (cases.at(0)?.runs ?? []).map(({ strategy, limit }, at) => {
    const planned = cases
      .map(({ runs, bestCost }) => ({
        ...runs[at],
        gapOf: (cost: number) => (cost - bestCost) / (bestCost || 1),
      }))
      .filter(({ cost }) => cost !== null);
    const gaps = planned.map(({ cost, gapOf }) => gapOf(cost as number));
    const fixed = planned.flatMap(({ restricted, gapOf }) =>
      restricted ? [{ gap: gapOf(restricted.cost), seconds: restricted.seconds }] : [],
    );
    return {
      strategy,
      limit,
      planned: planned.length,
      gap: mean(gaps),
      worstGap: Math.max(...gaps),
      keptShare: mean(planned.map(({ keptShare }) => keptShare)),
      fixedShare: mean(planned.map(({ fixedShare }) => fixedShare)),
      restrictedGap: fixed.length > 0 ? mean(fixed.map(({ gap }) => gap)) : null,
      restrictedSeconds:
        fixed.length > 0 ? mean(fixed.map(({ seconds }) => seconds)) : null,
    };
  });
}

/** The share of all items that it gets right. */
export function accuracyOf({
  truePositives,
  trueNegatives,
  falsePositives,
  falseNegatives,
}: Figures): number {
  const right = truePositives + trueNegatives;
  return right / (right + falsePositives + falseNegatives);
}
