import type { ResultSummary } from "@colgen/model";
import { h, type Markup } from "../drawing/markup";
import { amount, counted, percent } from "../drawing/wording";
import type { Figure, Outcome, PlanView } from "../plan-view";

interface Finding {
  badge: string;
  tone: "good" | "open" | "bad";
  text: string;
}

export function renderHeadline(title: string, outcome: Outcome, view: PlanView): Markup {
  const { badge, tone, text } = "status" in outcome ? ofSolve(outcome) : ofCheck(outcome);
  const figures = [...costFigures(outcome), ...view.figures].map(
    ({ name, value, note }) =>
      h("div", [h("dt", name), h("dd", value), note && h("dd.note", note)]),
  );
  return h("header.headline", [
    h("p.subject", [h("b", "colgen"), view.subject]),
    h("div.title", [h("h1", title), h(`span.badge.${tone}`, badge)]),
    h("p.finding", [text, ...view.remarks].join(" ")),
    h("dl.figures", figures),
  ]);
}

function ofSolve({ status, cost, bound, gap, reason }: ResultSummary): Finding {
  const floor = bound === null ? "" : `No plan can cost less than ${amount(bound)}`;
  const why = reason ? `: ${reason.replace(/\.$/, "")}.` : ".";
  if (status === "infeasible")
    return {
      badge: "Infeasible",
      tone: "bad",
      text: `No plan can keep every rule${why}`,
    };
  if (status === "relaxed") {
    const text = `Only the root relaxation was solved, which gives a bound and needs no plan. ${floor}.`;
    return { badge: "Bound only", tone: "open", text };
  }
  if (cost === null) {
    const text = `A plan may exist, but there is none to show${why} ${floor && `${floor}.`}`;
    return { badge: "No plan yet", tone: "bad", text };
  }
  const costs = `This plan costs ${amount(cost)}`;
  if (status === "optimal") {
    const text = `${costs}, and it is proved that no plan costs less.`;
    return { badge: "Optimal", tone: "good", text };
  }
  const room =
    bound === null
      ? "No lower bound was proved, so it is not known how much could still be saved."
      : `${floor}, so at most ${amount(cost - bound)} (${percent(gap ?? 0)}) could still be saved.`;
  return { badge: "Valid, not proved optimal", tone: "open", text: `${costs}. ${room}` };
}

function ofCheck({ cost, faults }: { cost: number | null; faults: string[] }): Finding {
  if (faults.length > 0 || cost === null) {
    const text = `This plan cannot be run: it has ${counted(faults.length, "fault")}.`;
    return { badge: "Invalid", tone: "bad", text };
  }
  const text = `This plan keeps every rule and costs ${amount(cost)}. It was checked, not solved, so a cheaper one may exist.`;
  return { badge: "Valid", tone: "good", text };
}

function costFigures(outcome: Outcome): Figure[] {
  const figures: Figure[] = [];
  if (outcome.cost !== null) figures.push({ name: "Cost", value: amount(outcome.cost) });
  if ("bound" in outcome && outcome.bound !== null) {
    const { bound, gap, status } = outcome;
    const note =
      gap === null ? undefined : `gap ${percent(status === "optimal" ? 0 : gap)}`;
    figures.push({ name: "Proven bound", value: amount(bound), note });
  }
  return figures;
}
