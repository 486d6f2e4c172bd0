import {
  parsePlan,
  parseProblem,
  type Problem,
  type Result,
  type TransitVerdict,
  type Verdict,
} from "@colgen/model";
import { renderReport as render, type ReportOptions } from "@colgen/report";

/** One offline HTML page of what `solve` or `check` returned for this problem. */
export function renderReport(
  given: Problem,
  outcome: Result | Verdict | TransitVerdict,
  options: ReportOptions = {},
): string {
  const problem = parseProblem(given);
  const from = options.from && parsePlan(options.from, problem);
  return render(problem, outcome, { ...options, from });
}
