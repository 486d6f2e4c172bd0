import { ColgenError, type FeatureTable, type ModelInput } from "@colgen/model";

/** Arcs are scored in slices. A graph runs whole, at some hundreds of bytes an edge. */
const MOST = {
  features: 256,
  items: 5_000_000,
  itemsOfGraph: 500_000,
  rows: 500_000,
  edges: 2_000_000,
};

/** What the store takes on trust. It checks names, shapes and edges against the model. */
export function validateInput({ items, graph }: ModelInput): void {
  validateTable("items", items, graph ? MOST.itemsOfGraph : MOST.items);
  if (!graph) return;
  validateTable("graph.rows", graph.rows, MOST.rows);
  demandAtMost("graph", graph.edgeItem.length, MOST.edges, "edges");
}

function validateTable(field: string, { names, values }: FeatureTable, most: number) {
  if (names.length === 0)
    throw new ColgenError("invalid-input", `${field}.names is empty`);
  demandAtMost(field, names.length, MOST.features, "features");
  demandAtMost(field, Math.floor(values.length / names.length), most, "entries");
  for (let at = 0; at < values.length; at++) {
    if (Number.isFinite(values[at])) continue;
    throw new ColgenError("invalid-input", `${field}.values[${at}] must be finite`);
  }
}

function demandAtMost(field: string, count: number, most: number, noun: string): void {
  if (count <= most) return;
  throw new ColgenError("too-large", `${field}: ${count} ${noun}; the limit is ${most}`);
}
