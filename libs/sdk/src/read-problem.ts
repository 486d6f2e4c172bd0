import { readSource, type ReadOptions as FileOptions } from "@colgen/formats";
import type { Problem, RoutingProblem, TransitProblem } from "@colgen/model";

export interface ReadOptions extends FileOptions {
  /** Told of each thing that a spreadsheet or a GTFS feed left to assume. Default: standard error. */
  onAssumption?: (message: string) => void;
}

/** Reads one day of a GTFS feed, zipped or as a folder. */
export function readProblem(
  path: string,
  options: ReadOptions & { date: string },
): Promise<TransitProblem>;
/**
 * Reads a CSV or xlsx of stops, or a JSON, Solomon or VRPLIB file. `P` is the family that
 * the caller expects, and is not checked: for a file of either family, give `Problem`
 * and ask `isTransit`.
 */
export function readProblem<P extends Problem = RoutingProblem>(
  path: string,
  options?: ReadOptions,
): Promise<NoInfer<P>>;
export async function readProblem(
  path: string,
  options: ReadOptions = {},
): Promise<Problem> {
  const { onAssumption = printAssumption } = options;
  const { problem, assumptions = [] } = await readSource(path, options);
  for (const assumption of assumptions) onAssumption(assumption);
  return problem;
}

function printAssumption(message: string): void {
  process.stderr.write(`assumed: ${message}\n`);
}
