import type { ResultSummary } from "@colgen/model";
import { across, createAxis, extent, type Axis } from "../drawing/axis";
import { renderTicks } from "../drawing/gantt";
import { h, type Content } from "../drawing/markup";
import { amount } from "../drawing/wording";
import type { Moment } from "../history";

/** First plans and bounds can be far off, and would flatten the rest: show this much of the cost. */
const MARGIN_SHARE = 0.05;

const SERIES = ["bound", "cost"] as const;

export function renderConvergence(
  { cost, bound, stats }: ResultSummary,
  history: readonly Moment[],
): Content {
  const seconds = Math.max(stats.seconds, history.at(-1)?.seconds ?? 0);
  const moments = [...history, { seconds, cost, bound }];
  const [low, high] = extent([cost, bound].filter((value) => value !== null));
  const margin = Math.max(2 * (high - low), MARGIN_SHARE * high);
  const values = moments
    .flatMap((moment) => SERIES.flatMap((name) => moment[name] ?? []))
    .filter((value) => value >= low - margin && value <= high + margin);
  const time = createAxis([0, seconds], (tick) => `${amount(tick)} s`, { steps: 6 });
  const money = createAxis(values, amount, { steps: 4 });
  const down = (value: number) => across(100 - money.at(value));

  const rules = money.ticks.map((tick) => [
    h("line.rule", { x1: 0, x2: "100%", y1: down(tick), y2: down(tick) }),
    h("text", { x: -8, y: down(tick), dy: 4 }, amount(tick)),
  ]);
  const lines = SERIES.map((name) =>
    h(`path.${name}`, { d: steps(moments, name, time, money) }),
  );
  const ends = SERIES.map((name) => {
    const value = { cost, bound }[name];
    const cx = across(time.at(seconds));
    return value !== null && h(`circle.${name}`, { cx, cy: down(value), r: 4 });
  });
  return h("div.convergence", [
    h("svg.plot", { role: "img", "aria-label": "Cost and bound over the solve" }, [
      rules,
      h("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, lines),
      ends,
    ]),
    renderTicks(time),
  ]);
}

/** A value holds until the next, so the line is a stair. */
function steps(moments: Moment[], name: "cost" | "bound", time: Axis, money: Axis) {
  let path = "";
  for (const { seconds, [name]: value } of moments) {
    if (value === null) continue;
    const x = time.at(seconds).toFixed(2);
    const y = Math.min(110, Math.max(-10, 100 - money.at(value))).toFixed(2);
    path += path ? `H${x}V${y}` : `M${x} ${y}`;
  }
  return path;
}
