import type { FeatureTable, ModelInput } from "@colgen/model";
import { countOf } from "./check-input";
import type { Manifest } from "./manifest";
import type { Tensor, Tensors } from "./runtime/orders";
import { scale, type Scaling } from "./scaling";

/** The names of every model's inputs and of its output. */
export const ITEMS = "items";
export const ROWS = "rows";
export const EDGE_ITEM = "edge_item";
export const EDGE_ROW = "edge_row";
export const SCORES = "scores";

export function vector(data: Tensor["data"]): Tensor {
  return { data, dims: [data.length] };
}

/** Copies everything: a view would take its whole buffer to the runtime's thread. */
export function feedsOf(
  { items, graph }: ModelInput,
  scaling: Manifest["scaling"],
): Tensors {
  return {
    [ITEMS]: matrix(items, scaling.items),
    ...(graph && {
      [ROWS]: matrix(graph.rows, scaling.rows),
      [EDGE_ITEM]: vector(graph.edgeItem.slice()),
      [EDGE_ROW]: vector(graph.edgeRow.slice()),
    }),
  };
}

function matrix(table: FeatureTable, scaling?: Scaling): Tensor {
  return {
    data: scale(table.values, scaling),
    dims: [countOf(table), table.names.length],
  };
}
