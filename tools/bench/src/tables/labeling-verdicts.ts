import type { PriceRun } from "../runs/price";
import { judgePath } from "../verdicts";

export const BUCKET_GRAPH = "bucket-graph-spprc";
export const PATHWYSE = "PathWyse";
export const PEERS = [BUCKET_GRAPH, PATHWYSE];

/** What is wrong with one solver's answer, beside the others' to the same problem. */
export function judgeRace(
  solver: string,
  runs: Record<string, PriceRun>,
  reference?: number,
): string[] {
  const run = runs[solver];
  // A peer may crash for want of memory, and bucket-graph-spprc keeps only negative paths.
  if (PEERS.includes(solver) && run.cost === null) return [];
  // PathWyse forbids cycles of two, so its path is an ng-path but perhaps not the cheapest.
  const claim = solver === PATHWYSE ? { ...run, status: "unknown" as const } : run;
  return [
    ...run.faults,
    ...judgePath(claim, reference, "the reference"),
    ...(runs.colgen.status === "optimal"
      ? judgePath(claim, runs.colgen.cost, "colgen")
      : judgePath(claim, runs[BUCKET_GRAPH]?.cost, BUCKET_GRAPH)),
  ];
}
