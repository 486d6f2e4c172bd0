import type { Example, FeatureTable } from "@colgen/model";
import { countOf } from "../check-input";
import type { Manifest } from "../manifest";
import { encodeModel } from "../onnx/encode";
import { FLOAT, Graph, INT32, ITEM_COUNT } from "../onnx/graph";
import type { Tensors } from "../runtime/orders";
import { openSession } from "../runtime/session";
import { feedsOf, vector } from "../tensors";
import { addLogits, type Architecture, type Edges } from "./architectures";
import type { ByClass } from "./classes";
import { type Block, Tape } from "./tape";

const PARAMETERS = "parameters";
const LABELS = "labels";
const WEIGHTS = "weights";
const LOSS = "loss";
const GRADIENT = "gradient";
/** A message to an item without a label cannot reach the loss, so it is not sent. */
const LABELLED_EDGES: Edges = { item: "labelled_edge_item", row: "labelled_edge_row" };

export interface Evaluation {
  readonly loss: number;
  /** Only where it was asked for. */
  readonly gradient: Float32Array;
}

/** A network's weighted cross-entropy, summed over the labelled items of an example. */
export interface Objective {
  readonly blocks: readonly Block[];
  evaluate(
    parameters: Float32Array,
    example: Example,
    weights: ByClass,
    signal?: AbortSignal,
  ): Promise<Evaluation>;
  release(): void;
}

export async function openObjective(
  architecture: Architecture,
  scaling: Manifest["scaling"],
  { differentiate }: { differentiate: boolean },
): Promise<Objective> {
  const tape = describeObjective(architecture, differentiate);
  const session = await openSession(encodeModel(tape.graph));
  return {
    blocks: [...tape.blocks.values()],
    async evaluate(parameters, given, weights, signal) {
      const example = withAnEdge(given);
      const feeds = {
        ...feedsOf(example, scaling),
        ...targetFeeds(example, weights),
        ...labelledEdgeFeeds(example),
        [PARAMETERS]: vector(parameters),
      };
      const outputs = differentiate ? [LOSS, GRADIENT] : [LOSS];
      const [[loss], gradient] = await session.run(feeds, outputs, signal);
      return { loss, gradient };
    },
    release: () => session.release(),
  };
}

function describeObjective(architecture: Architecture, differentiate: boolean): Tape {
  const graph = new Graph(architecture.features);
  graph.input(PARAMETERS, FLOAT, ["parameter_count"]);
  graph.input(LABELS, FLOAT, [ITEM_COUNT, 1]);
  graph.input(WEIGHTS, FLOAT, [ITEM_COUNT, 1]);
  if (architecture.features.rows) {
    graph.input(LABELLED_EDGES.item, INT32, ["labelled_edge_count"]);
    graph.input(LABELLED_EDGES.row, INT32, ["labelled_edge_count"]);
  }
  const apply = (operator: string, ...inputs: string[]) => graph.apply(operator, inputs);
  const tape = new Tape(graph, ({ start, end, dims }) => {
    const slice = apply("Slice", PARAMETERS, graph.integers(start), graph.integers(end));
    return apply("Reshape", slice, graph.integers(...dims));
  });

  const logits = addLogits(tape, architecture, LABELLED_EDGES);
  const losses = apply("Sub", apply("Softplus", logits), apply("Mul", LABELS, logits));
  graph.output(LOSS, apply("ReduceSum", apply("Mul", WEIGHTS, losses)), 1);
  if (differentiate) {
    const slopes = apply("Mul", WEIGHTS, apply("Sub", apply("Sigmoid", logits), LABELS));
    graph.output(GRADIENT, tape.differentiate(logits, slopes), tape.size);
  }
  return tape;
}

/**
 * ONNX Runtime refuses a product that sums over no edges. An edge between a spare row and
 * a spare item without a label changes neither the loss nor the gradient.
 */
function withAnEdge(example: Example): Example {
  const { items, graph, labels } = example;
  if (!graph || graph.edgeItem.length > 0) return example;
  const extend = ({ names, values }: FeatureTable) => ({
    names,
    values: Float32Array.from([...values, ...names.map(() => 0)]),
  });
  return {
    items: extend(items),
    labels: Int8Array.from([...labels, -1]),
    graph: {
      rows: extend(graph.rows),
      edgeItem: Int32Array.of(countOf(items)),
      edgeRow: Int32Array.of(countOf(graph.rows)),
    },
  };
}

function targetFeeds({ labels }: Example, weights: ByClass): Tensors {
  const dims = [labels.length, 1];
  const targets = new Float32Array(labels);
  return {
    [LABELS]: { data: targets, dims },
    [WEIGHTS]: { data: targets.map((label) => (label < 0 ? 0 : weights[label])), dims },
  };
}

/** The first edge always stays, so that there is one. */
function labelledEdgeFeeds({ graph, labels }: Example): Tensors {
  if (!graph) return {};
  const { edgeItem, edgeRow } = graph;
  const items = new Int32Array(edgeItem.length);
  const rows = new Int32Array(edgeItem.length);
  let count = 0;
  for (let edge = 0; edge < edgeItem.length; edge++) {
    if (edge > 0 && labels[edgeItem[edge]] < 0) continue;
    items[count] = edgeItem[edge];
    rows[count++] = edgeRow[edge];
  }
  return {
    [LABELLED_EDGES.item]: vector(items.slice(0, count)),
    [LABELLED_EDGES.row]: vector(rows.slice(0, count)),
  };
}
