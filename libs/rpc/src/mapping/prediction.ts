import {
  ColgenError,
  type FeatureTable,
  type ModelInput,
  type ModelName,
  type Prediction,
  type RowGraph,
} from "@colgen/model";
import type * as wire from "../gen/colgen/v1/inference";
import { toBytes, toFloat32s, toInt32s } from "./arrays";

export function encodePredictRequest(
  model: ModelName,
  { items, graph }: ModelInput,
): wire.PredictRequest {
  return { model, items: encodeTable(items), graph: graph && encodeGraph(graph) };
}

export function decodeModelInput({ items, graph }: wire.PredictRequest): ModelInput {
  return {
    items: decodeTable(items, "items"),
    ...(graph && { graph: decodeGraph(graph) }),
  };
}

export function encodePrediction({
  scores,
  threshold,
}: Prediction): wire.PredictResponse {
  return { scores: toBytes(scores), threshold };
}

export function decodePrediction({
  scores,
  threshold,
}: wire.PredictResponse): Prediction {
  return { scores: toFloat32s(scores, "scores"), threshold };
}

function encodeTable({ names, values }: FeatureTable): wire.FeatureTable {
  return { names: [...names], values: toBytes(values) };
}

function decodeTable(table: wire.FeatureTable | undefined, field: string): FeatureTable {
  if (!table) throw new ColgenError("invalid-input", `request: "${field}" is missing`);
  return { names: table.names, values: toFloat32s(table.values, `${field}.values`) };
}

function encodeGraph({ rows, edgeItem, edgeRow }: RowGraph): wire.RowGraph {
  return {
    rows: encodeTable(rows),
    edgeItem: toBytes(edgeItem),
    edgeRow: toBytes(edgeRow),
  };
}

function decodeGraph({ rows, edgeItem, edgeRow }: wire.RowGraph): RowGraph {
  return {
    rows: decodeTable(rows, "graph.rows"),
    edgeItem: toInt32s(edgeItem, "graph.edgeItem"),
    edgeRow: toInt32s(edgeRow, "graph.edgeRow"),
  };
}
