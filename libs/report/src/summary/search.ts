import type { ResultSummary, Stats } from "@colgen/model";
import { renderLegend, renderMeter, renderPanel } from "../drawing/blocks";
import { h, type Markup } from "../drawing/markup";
import { amount, counted } from "../drawing/wording";
import type { Moment } from "../history";
import { renderConvergence } from "./convergence";

export function renderSearch(result: ResultSummary, history: readonly Moment[]): Markup {
  const hasFigures = result.cost !== null || result.bound !== null;
  const legend = renderLegend({
    cost: result.cost !== null && "Best plan",
    bound: result.bound !== null && "Proven bound",
  });
  return h("div.pair.search", [
    hasFigures &&
      history.length > 0 &&
      renderPanel("Cost against bound", legend, renderConvergence(result, history)),
    renderPanel(
      "Where the time went",
      h("span.aside", `${amount(result.stats.seconds)} s in all`),
      renderTime(result.stats),
    ),
  ]);
}

function renderTime(stats: Stats): Markup[] {
  const { seconds, masterSeconds, pricingSeconds, inferenceSeconds } = stats;
  const measured = masterSeconds + pricingSeconds + inferenceSeconds;
  const parts: [string, number][] = [
    ["Pricing: finding columns", pricingSeconds],
    ["Master: solving LPs", masterSeconds],
    ["Inference: learned models", inferenceSeconds],
    ["The rest: set-up, heuristics, cuts", Math.max(0, seconds - measured)],
  ];
  const rows = parts.map(([name, spent]) =>
    h("li", [
      h("span", name),
      h("b", `${amount(+spent.toFixed(3))} s`),
      renderMeter(spent / Math.max(seconds, measured)),
    ]),
  );
  const work = [
    counted(stats.iterations, "iteration"),
    counted(stats.columns, "column"),
    counted(stats.cuts, "cut"),
    counted(stats.nodes, "node"),
  ].join(", ");
  const overlap = measured > seconds ? " Parts ran at once, so they add up to more." : "";
  return [h("ul.spent", rows), h("p.caption", `${work}.${overlap}`)];
}
