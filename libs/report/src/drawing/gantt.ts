import { across, type Axis } from "./axis";
import { link, type Link } from "./link";
import { h, type Attributes, type Content, type Markup } from "./markup";

export interface Lane extends Link {
  key: string;
  label: Content;
  /** A class that colours it. */
  colour?: string;
  bars: Content;
}

/** Each kind of bar's height, as a percentage of its lane's. */
const HEIGHTS = {
  drive: 9,
  wait: 30,
  service: 56,
  window: 100,
  trip: 70,
  empty: 44,
  walk: 14,
  break: 34,
};

export type BarKind = keyof typeof HEIGHTS;

export function bar(
  axis: Axis,
  kind: BarKind,
  [from, to]: [number, number],
  attributes: Attributes = {},
): Markup {
  const [left, right] = [from, to].map((time) =>
    Math.min(100, Math.max(0, axis.at(time))),
  );
  return h(`rect.bar.${kind}`, {
    x: across(left),
    // A service that takes no time must still show.
    width: across(Math.max(right - left, kind === "service" ? 0.5 : 0)),
    y: across(50 - HEIGHTS[kind] / 2),
    height: across(HEIGHTS[kind]),
    ...attributes,
  });
}

export function renderTicks({ ticks, at, format }: Axis): Markup {
  return h(
    "svg.ticks",
    { "aria-hidden": "true" },
    ticks.map((tick) => h("text", { x: across(at(tick)), y: 14 }, format(tick))),
  );
}

/** Each lane is a link to its table, so that it works by keyboard and with scripts off. */
export function renderGantt(name: string, axis: Axis, lanes: Lane[]): Markup {
  const grid = `grid-${name}`;
  const lines = axis.ticks.map((tick) => {
    const x = across(axis.at(tick));
    return h("line.rule", { x1: x, x2: x, y1: 0, y2: "100%" });
  });
  return h(
    lanes.some(({ spot }) => spot) ? "div.gantt.itemised" : "div.gantt",
    { id: `chart-${name}` },
    [
      h(
        "div.head",
        h("div.scale", [
          h("svg", h("defs", h("g", { id: grid }, lines))),
          renderTicks(axis),
        ]),
      ),
      lanes.map(({ label, colour = "plain", bars, ...target }) =>
        h(
          `a.lane.${colour}`,
          { href: `#${target.key}`, "aria-label": target.tip, ...link(target) },
          [
            h("span.name", label),
            h("svg", { "aria-hidden": "true" }, [h("use", { href: `#${grid}` }), bars]),
          ],
        ),
      ),
    ],
  );
}
