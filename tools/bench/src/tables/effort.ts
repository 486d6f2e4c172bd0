import { fixed } from "../markdown";
import type { SolveRun } from "../runs/solve";

/** The columns that say where a run's time and memory went. */
export function describeEffort({ seconds, stats, megabytes }: SolveRun) {
  return {
    "Wall s": fixed(seconds),
    "Master s": fixed(stats?.masterSeconds),
    "Pricing s": fixed(stats?.pricingSeconds),
    "Other s": fixed(stats && seconds - stats.masterSeconds - stats.pricingSeconds),
    Iterations: fixed(stats?.iterations, 0),
    "RSS MB": fixed(megabytes, 0),
  };
}
