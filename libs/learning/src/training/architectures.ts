import type { Example } from "@colgen/model";
import { countOf } from "../check-input";
import type { FeatureNames, ModelKind } from "../manifest";
import type { Value } from "../onnx/graph";
import { EDGE_ITEM, EDGE_ROW, ITEMS, ROWS } from "../tensors";
import type { Tape } from "./tape";

/** Of every hidden layer (Morabit, 2022). */
export const WIDTH = 32;

export interface Architecture {
  readonly kind: Exclude<ModelKind, "forest">;
  readonly features: FeatureNames;
  /**
   * Sums of messages are divided by these. The next layer could absorb them, so they
   * change only how well training is conditioned.
   */
  readonly meanDegree: { readonly item: number; readonly row: number };
}

export interface Edges {
  readonly item: Value;
  readonly row: Value;
}

export const ALL_EDGES: Edges = { item: EDGE_ITEM, row: EDGE_ROW };

/** A matrix with a row for each node. */
interface States {
  readonly value: Value;
  readonly width: number;
}

export function measureDegrees(examples: readonly Example[]): Architecture["meanDegree"] {
  let [edges, items, rows] = [0, 0, 0];
  for (const example of examples) {
    if (!example.graph) continue;
    edges += example.graph.edgeItem.length;
    items += countOf(example.items);
    rows += countOf(example.graph.rows);
  }
  const degree = (nodes: number) => (edges > nodes ? edges / nodes : 1);
  return { item: degree(items), row: degree(rows) };
}

/** Each item's log-odds. Rows hear from all edges, and items from `toItems`. */
export function addLogits(tape: Tape, architecture: Architecture, toItems: Edges): Value {
  const { kind, features, meanDegree } = architecture;
  let items: States = { value: ITEMS, width: features.items.length };
  if (features.rows) {
    let rows: States = { value: ROWS, width: features.rows.length };
    rows = passMessages(tape, [rows, EDGE_ROW], [items, EDGE_ITEM], meanDegree.row);
    items = passMessages(
      tape,
      [items, toItems.item],
      [rows, toItems.row],
      meanDegree.item,
    );
  }
  const depth = { logistic: 0, gnn: 2, network: 3 }[kind];
  for (let layer = 0; layer < depth; layer++)
    items = activate(tape, project(tape, items));
  return tape.affine(items.value, items.width, 1);
}

/**
 * a = Σ φ(self, neighbour), then ψ(self, a). A first layer on a pair is the sum of a map
 * of each half, so φ's is computed for each node and not for each edge.
 */
function passMessages(
  tape: Tape,
  [self, selfEnds]: [States, Value],
  [neighbours, neighbourEnds]: [States, Value],
  meanDegree: number,
): States {
  const twoLayers = (left: Value, right: Value) =>
    activate(tape, project(tape, activate(tape, tape.add(left, right))));
  const messages = twoLayers(
    tape.spread(project(tape, self), selfEnds, WIDTH),
    tape.spread(project(tape, neighbours), neighbourEnds, WIDTH),
  );
  const sums = tape.collect(messages.value, selfEnds, self.value, WIDTH);
  const heard = { value: tape.times(sums, 1 / meanDegree), width: WIDTH };
  return twoLayers(project(tape, self), project(tape, heard));
}

function project(tape: Tape, { value, width }: States): Value {
  return tape.affine(value, width, WIDTH);
}

function activate(tape: Tape, value: Value): States {
  return { value: tape.relu(value), width: WIDTH };
}
