import { h, type Attributes, type Content, type Markup } from "../drawing/markup";
import { MAP_WIDTH, type Layout } from "./layout";
import { measureScaleBar } from "./scale-bar";

/** Up to this many places, names fit beside them and marks are large. */
const FEW_PLACES = 40;
const MANY_PLACES = 300;
const LONGEST_LABEL = 20;
/** In map units, on a phone. */
const LETTER_WIDTH = 18;

const CAPTIONS = {
  globe: "North is up. Legs are drawn straight, not along roads.",
  plane: "Positions are the problem's x and y.",
  schematic:
    "Schematic: the problem lacks coordinates, so places are laid out to resemble its distances.",
};

export function renderMap(layout: Layout, name: string, content: Content): Markup {
  const { kind, height, scale, points } = layout;
  const density =
    points.size <= FEW_PLACES ? "few" : points.size < MANY_PLACES ? "some" : "many";
  const { path, label } = measureScaleBar(scale, kind === "globe");
  const button = (action: string, title: string, text: string) =>
    h("button", { type: "button", "data-zoom": action, "aria-label": title }, text);
  const frame = {
    viewBox: `0 0 ${MAP_WIDTH} ${height}`,
    role: "img",
    "aria-label": name,
  };
  return h(`figure.map.${density}`, { "data-kind": kind, "data-scale": scale }, [
    h("svg", frame, [
      h("g.world", content),
      kind !== "schematic" &&
        h("g.scale-bar", { transform: `translate(24 ${height - 20})` }, [
          h("path", { d: path }),
          h("text", { x: 6, y: -9 }, label),
        ]),
    ]),
    h("div.zoom.scripted", [
      button("in", "Zoom in", "+"),
      button("out", "Zoom out", "−"),
      button("fit", "Show everything", "Fit"),
    ]),
    h("figcaption.caption", [
      CAPTIONS[kind],
      h("span.scripted", " Drag to pan. Pinch, or scroll with Ctrl, to zoom."),
    ]),
  ]);
}

/** Through the places, which must all have points. */
export function pathThrough({ points }: Layout, ids: readonly string[]): string {
  return `M${ids.map((id) => points.get(id)?.join(" ")).join("L")}`;
}

/** A stroke of no length, which keeps its size at any zoom. */
export function dot(
  layout: Layout,
  kind: string,
  id: string,
  attributes: Attributes = {},
) {
  return h(`path.dot.${kind}`, { d: `${pathThrough(layout, [id])}h.001`, ...attributes });
}

export function label({ points }: Layout, id: string, attributes: Attributes = {}) {
  const [x, y] = points.get(id) ?? [0, 0];
  const letters = [...id];
  const text =
    letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL).join("")}…` : id;
  const isRight = x + (text.length + 1) * LETTER_WIDTH > MAP_WIDTH;
  const side = { dx: isRight ? "-.7em" : ".7em", "text-anchor": isRight && "end" };
  return h("text.label", { x, y, dy: "-.5em", ...side, ...attributes }, text);
}
