import type { StrategySummary, TimedProblem, TimedRun } from "@colgen/learning";
import { BASELINE } from "./subjects";

/** Relative. Selection changes the way to the LP's optimum, and never the optimum. */
export const BOUND_TOLERANCE = 1e-6;

type Runs = Record<string, TimedRun>;

export function isFinished({ status }: TimedRun): boolean {
  return status === "relaxed";
}

export function compareRuns(runs: Runs): Pick<TimedProblem, "boundsAgree" | "runs"> {
  const withSavings = Object.entries(runs).map(
    ([strategy, run]) =>
      [strategy, { ...run, saving: saving([runs], strategy) }] as const,
  );
  return {
    boundsAgree: agree(Object.values(runs)),
    runs: Object.fromEntries(withSavings),
  };
}

/** One less the geometric mean of the ratios of times, on the problems that both finished. */
export function saving(problems: Runs[], strategy: string, against = BASELINE) {
  const logRatio = mean(
    pairs(problems, strategy, against).map((runs) =>
      Math.log(runs[strategy].seconds / runs[against].seconds),
    ),
  );
  return logRatio === null ? null : 1 - Math.exp(logRatio);
}

export function summariseStrategy(problems: Runs[], strategy: string): StrategySummary {
  const paired = pairs(problems, strategy, BASELINE).map((runs) => runs[strategy]);
  return {
    strategy,
    finished: problems.filter((runs) => isFinished(runs[strategy])).length,
    pairs: paired.length,
    saving: saving(problems, strategy),
    seconds: mean(paired.map((run) => run.seconds)),
    masterSeconds: mean(paired.map((run) => run.masterSeconds)),
    pricingSeconds: mean(paired.map((run) => run.pricingSeconds)),
    inferenceSeconds: mean(paired.map((run) => run.inferenceSeconds)),
    iterations: mean(paired.map((run) => run.iterations)),
  };
}

function pairs(problems: Runs[], strategy: string, against: string): Runs[] {
  return problems.filter((runs) => [runs[strategy], runs[against]].every(isFinished));
}

function agree(runs: TimedRun[]): boolean {
  const bounds = runs.filter(isFinished).map(({ bound }) => bound ?? NaN);
  if (bounds.length === 0) return true;
  if (runs.some(({ status }) => status === "infeasible")) return false;
  const spread = Math.max(...bounds) - Math.min(...bounds);
  return spread <= BOUND_TOLERANCE * Math.max(1, Math.abs(bounds[0]));
}

function mean(values: number[]): number | null {
  return values.length ? values.reduce((a, b) => a + b) / values.length : null;
}
