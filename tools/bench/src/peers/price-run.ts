import { describeFailure, type Exit } from "../runs/child";
import type { PriceRun } from "../runs/price";

export interface PathAnswer {
  cost: number | null;
  solverSeconds: number;
}

/** Of a labeling peer, which is killed at the limit. */
export function toPriceRun(
  exit: Exit,
  parse: (output: string) => PathAnswer | undefined,
): PriceRun {
  const answer = exit.code === 0 ? parse(exit.stdout) : undefined;
  const { seconds } = exit;
  if (answer) return { status: "optimal", seconds, ...answer, faults: [] };
  const nothing = { seconds, cost: null, solverSeconds: null };
  return exit.wasKilled
    ? { status: "unknown", ...nothing, faults: [] }
    : { status: "failed", ...nothing, faults: [describeFailure(exit)] };
}
