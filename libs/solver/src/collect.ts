import {
  type Example,
  isTransit,
  type Problem,
  type SolveOptions,
  type LoopSubject,
} from "@colgen/model";
import { solve } from "./routing/solve-routing";
import { solveTransit } from "./transit/solve-transit";

export type CollectOptions = Omit<SolveOptions, "from" | "root" | "onPlan">;

/**
 * Solves the root LP for its examples: each iteration's columns as the `milp` expert labels
 * them, or each network's arcs by whether a column used them. Arcs need the LP to finish.
 */
export async function collect(
  problem: Problem,
  subject: LoopSubject,
  options: CollectOptions = {},
): Promise<{ examples: Example[]; finished: boolean }> {
  const examples: Example[] = [];
  const collector = { subject, take: (example: Example) => void examples.push(example) };
  const settings = {
    ...options,
    root: true,
    ...(subject === "columns" && { columnSelection: "milp" as const }),
  };
  const { status } = await (isTransit(problem)
    ? solveTransit(problem, settings, collector)
    : solve(problem, settings, collector));
  return { examples, finished: status === "relaxed" };
}
