import { renderLegend, renderPanel } from "../drawing/blocks";
import { link } from "../drawing/link";
import { h, type Content, type Markup } from "../drawing/markup";
import { amount } from "../drawing/wording";
import type { Changes } from "./changes";
import { dot, label, pathThrough, renderMap } from "./map-frame";
import { drawDepots } from "./route-map";
import type { Scene } from "./scene";

export function renderChanges(scene: Scene, changes: Changes, knowsPrevious: boolean) {
  return h("div.pair.plan.changes", [
    renderChangeMap(scene, changes),
    renderPanel(
      "Customers that changed",
      false,
      listChanges(scene, changes, knowsPrevious),
    ),
  ]);
}

function renderChangeMap(scene: Scene, { edges, moved, added, gone }: Changes): Markup {
  const { layout, problem, spotOf } = scene;
  const isPlaced = (id: string) => layout.points.has(id);
  const lines = (["kept", "dropped", "fresh"] as const).map((kind) => {
    const drawn = edges[kind].filter((edge) => edge.every(isPlaced));
    return h(`path.edges.${kind}`, {
      d: drawn.map((edge) => pathThrough(layout, edge)).join(""),
    });
  });
  const kinds = new Map([
    ...moved.map(({ id }) => [id, "moved"] as const),
    ...added.map((id) => [id, "added"] as const),
  ]);
  const customers = problem.customers.map((customer) => {
    const target = link({ spot: spotOf(customer) });
    const kind = kinds.get(customer.id) ?? "same";
    return [dot(layout, kind, customer.id, target), label(layout, customer.id, target)];
  });
  const departed = gone.map((id, index) => {
    const target = link({ spot: `gone${index}` });
    return (
      isPlaced(id) && [dot(layout, "unserved", id, target), dot(layout, "hollow", id)]
    );
  });
  const legend = renderLegend({
    kept: `${amount(edges.kept.length)} edges kept`,
    dropped: `${amount(edges.dropped.length)} dropped`,
    fresh: `${amount(edges.fresh.length)} new`,
    moved: moved.length > 0 && "Moved",
    added: added.length > 0 && "Added",
    unserved: gone.some(isPlaced) && "Gone",
  });
  const content = [lines, customers, departed, drawDepots(scene)];
  return renderPanel(
    "What changed",
    legend,
    renderMap(layout, "Map of changes", content),
  );
}

function listChanges(scene: Scene, changes: Changes, knowsPrevious: boolean): Markup {
  const { moved, added, gone, leftOut, demands } = changes;
  const item = (id: string, note?: string) =>
    h("li", link({ spot: scene.spotOf({ id }) }), [
      h("bdi", id),
      note && h("small", note),
    ]);
  const group = (title: string, items: Content[]) => [
    h("h3", [title, h("span.count", amount(items.length))]),
    items.length > 0 && h("ul.tags", items),
  ];
  return h("div.lists", [
    group(
      "Moved to another route",
      moved.map(({ id, from, to }) => item(id, `old ${from} → new ${to}`)),
    ),
    group(
      knowsPrevious ? "Added" : "Not in the earlier plan",
      added.map((id) => item(id)),
    ),
    group(
      "Gone",
      gone.map((id, index) =>
        h("li", link({ spot: `gone${index}`, tip: `${id} · gone` }), h("bdi", id)),
      ),
    ),
    leftOut.length > 0 &&
      group(
        "No longer served",
        leftOut.map((id) => item(id)),
      ),
    knowsPrevious
      ? group(
          "Demand changed",
          demands.map(({ id, from, to }) => item(id, `${amount(from)} → ${amount(to)}`)),
        )
      : h("p.caption", "Demands were not compared: the earlier problem was not given."),
  ]);
}
