import {
  isTransit,
  type Problem,
  type Result,
  type RoutingResult,
  type Status,
  type TransitResult,
  type TransitVerdict,
  type Verdict,
} from "@colgen/model";
import { formatFacts, type Facts } from "./facts";
import { counted, formatGap, formatNumber } from "./numbers";
import { printable } from "./printable";
import { formatRoutes, routingFacts, routingVerdictFacts } from "./routing-text";
import { formatSchedule, transitFacts, transitVerdictFacts } from "./transit-text";

const STATUSES: Record<Status, string> = {
  optimal: "optimal",
  feasible: "feasible (not proved optimal)",
  infeasible: "infeasible",
  unknown: "unknown",
  relaxed: "relaxed (the bound is the root LP's optimum)",
};

/** The summary comes last, where a terminal leaves it in view. */
export function formatResult(problem: Problem, result: Result): string {
  const [plan, facts] = isTransit(problem)
    ? [
        formatSchedule(problem, result as TransitResult),
        transitFacts(problem, result as TransitResult),
      ]
    : [
        formatRoutes(problem, result as RoutingResult),
        routingFacts(problem, result as RoutingResult),
      ];
  return [
    ...plan,
    ...(plan.length > 0 ? [""] : []),
    summarise(problem, result, facts),
  ].join("\n");
}

export function formatVerdict(
  problem: Problem,
  verdict: Verdict | TransitVerdict,
): string {
  const { valid, faults, cost } = verdict;
  const facts = formatFacts({
    plan: valid ? "valid" : `invalid (${counted(faults.length, "fault")})`,
    cost: cost === null ? "undefined" : formatNumber(cost),
    ...(isTransit(problem)
      ? transitVerdictFacts(verdict as TransitVerdict)
      : routingVerdictFacts(problem, verdict as Verdict)),
  });
  return [...faults.map((fault) => `fault: ${printable(fault)}`), facts].join("\n");
}

function summarise(problem: Problem, result: Result, familyFacts: Facts): string {
  const { cost, bound, gap, stats } = result;
  return formatFacts({
    problem: problem.name,
    status: STATUSES[result.status],
    reason: result.reason,
    cost: cost !== null && formatNumber(cost),
    bound: bound === null ? cost !== null && "none proved" : formatNumber(bound),
    gap: gap !== null && formatGap(gap),
    ...familyFacts,
    time: [
      `${stats.seconds.toFixed(2)} s`,
      counted(stats.iterations, "iteration"),
      counted(stats.columns, "column"),
      counted(stats.nodes, "node"),
    ].join(", "),
    inference: stats.inferenceSeconds > 0 && `${stats.inferenceSeconds.toFixed(3)} s`,
  });
}
