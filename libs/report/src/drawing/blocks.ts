import { link } from "./link";
import { h, type Attributes, type Content, type Markup } from "./markup";

export function renderPanel(title: string, aside: Content, content: Content): Markup {
  return h("section.panel", [h("header", [h("h2", title), aside]), content]);
}

/** By the class that draws each sample. */
export function renderLegend(entries: Record<string, string | false>): Markup {
  const items = Object.entries(entries).map(
    ([kind, name]) => name && h("li", [h(`i.sample.${kind}`), name]),
  );
  return h("ul.legend", items);
}

export interface Column<Row> {
  name: Content;
  cell: (row: Row, index: number) => Content;
  /** Classes: `text` aligns left, and `wide` is left out on a phone. */
  style?: string;
}

export function renderTable<Row>(
  wanted: (Column<Row> | false)[],
  rows: readonly Row[],
  attributesOf: (row: Row) => Attributes = () => ({}),
): Markup {
  const columns = wanted.filter((column) => column !== false);
  const names = columns.map(({ name, style }) => h("th", { class: style }, name));
  const cellsOf = (row: Row, index: number) =>
    columns.map(({ cell, style }) => h("td", { class: style }, cell(row, index)));
  const body = rows.map((row, index) => h("tr", attributesOf(row), cellsOf(row, index)));
  return h("div.table", h("table", [h("thead", h("tr", names)), h("tbody", body)]));
}

export interface Entry {
  key: string;
  colour?: string;
  also?: string[];
  details: Content;
}

/** A table whose rows open, each to a table of its own. */
export function renderLedger<Row>(
  columns: Column<Row>[],
  rows: readonly Row[],
  entryOf: (row: Row) => Entry,
): Markup {
  const names = columns.map(({ name, style }) => h("span", { class: style }, name));
  const entries = rows.map((row, index) => {
    const { colour = "plain", details, ...target } = entryOf(row);
    const cells = columns.map(({ cell, style }) =>
      h("span", { class: style }, cell(row, index)),
    );
    return h(`details.${colour}`, { id: target.key, open: rows.length === 1 && "" }, [
      h("summary", link(target), cells),
      details,
    ]);
  });
  return h("div.ledger", [h("div.head", h("div.names", names)), entries]);
}

export function renderMeter(share: number): Markup {
  const width = `${Math.round(100 * Math.min(1, share || 0))}%`;
  return h("svg.meter", { "aria-hidden": "true" }, h("rect", { width, height: "100%" }));
}
