import { Graph } from "../onnx/graph";
import { addLogits, ALL_EDGES, type Architecture } from "./architectures";
import { Tape } from "./tape";

export function exportNetwork(
  architecture: Architecture,
  parameters: Float32Array,
): Graph {
  const graph = new Graph(architecture.features);
  const tape = new Tape(graph, ({ start, end, dims }) =>
    graph.constant(parameters.subarray(start, end), dims),
  );
  graph.outputScores(graph.apply("Sigmoid", [addLogits(tape, architecture, ALL_EDGES)]));
  return graph;
}
