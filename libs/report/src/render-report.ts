import {
  ColgenError,
  hasDuties,
  isTransit,
  type Plan,
  type Problem,
  type RoutingProblem,
} from "@colgen/model";
import { renderDocument } from "./document";
import type { Moment } from "./history";
import type { Outcome, PlanView } from "./plan-view";
import { viewRouting } from "./routing/view-routing";
import { renderHeadline } from "./summary/headline";
import { renderAssumptions, renderWarnings } from "./summary/notes";
import { renderSearch } from "./summary/search";
import { viewTransit } from "./transit/view-transit";

export interface ReportOptions {
  /** Default: the problem's name. */
  title?: string;
  /** Cost and bound over the solve, as `createHistory` gathers them. */
  history?: readonly Moment[];
  /** The plan that the solve started from. The page then shows what changed. */
  from?: Plan;
  /** Routing: the problem that `from` was made for. */
  previous?: RoutingProblem;
  /** What was assumed in reading the problem. */
  assumptions?: readonly string[];
}

/** One HTML page that needs nothing else, of a valid problem's result or a checked plan. */
export function renderReport(
  problem: Problem,
  outcome: Outcome,
  options: ReportOptions = {},
): string {
  const view = viewPlan(problem, outcome, options);
  const title = options.title ?? problem.name ?? "Plan";
  return renderDocument(title, [
    renderHeadline(title, outcome, view),
    renderWarnings(outcome),
    view.charts,
    "stats" in outcome && renderSearch(outcome, options.history ?? []),
    view.tables,
    renderAssumptions([...(options.assumptions ?? []), ...view.assumptions]),
  ]);
}

function viewPlan(
  problem: Problem,
  outcome: Outcome,
  { from, previous }: ReportOptions,
): PlanView {
  if (isTransit(problem)) {
    if (hasDuties(outcome) && (!from || hasDuties(from)))
      return viewTransit(problem, outcome, from);
  } else if (!hasDuties(outcome) && !(from && hasDuties(from))) {
    return viewRouting(problem, outcome, from && { plan: from, problem: previous });
  }
  throw new ColgenError(
    "invalid-input",
    "the problem and its plans must be all of routing, or all of transit",
  );
}
