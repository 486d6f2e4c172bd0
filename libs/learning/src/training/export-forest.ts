import type { FeatureNames } from "../manifest";
import { Graph } from "../onnx/graph";
import { ITEMS } from "../tensors";
import type { Tree } from "./grow-tree";

interface FlatNode {
  readonly tree: number;
  /** Counted within the tree, as are the children. */
  readonly id: number;
  readonly isLeaf: boolean;
  /** A leaf's score, or a branch's cut. */
  readonly value: number;
  readonly feature: number;
  below: number;
  above: number;
}

/** The mean of the trees' scores. */
export function exportForest(features: FeatureNames, trees: readonly Tree[]): Graph {
  const nodes = trees.flatMap(flatten);
  const leaves = nodes.filter(({ isLeaf }) => isLeaf);
  const graph = new Graph(features);
  const scores = graph.apply("TreeEnsembleRegressor", [ITEMS], {
    n_targets: 1,
    aggregate_function: "AVERAGE",
    nodes_treeids: Int32Array.from(nodes, ({ tree }) => tree),
    nodes_nodeids: Int32Array.from(nodes, ({ id }) => id),
    nodes_modes: nodes.map(({ isLeaf }) => (isLeaf ? "LEAF" : "BRANCH_LEQ")),
    nodes_featureids: Int32Array.from(nodes, ({ feature }) => feature),
    nodes_values: Float32Array.from(nodes, ({ value }) => value),
    nodes_truenodeids: Int32Array.from(nodes, ({ below }) => below),
    nodes_falsenodeids: Int32Array.from(nodes, ({ above }) => above),
    target_treeids: Int32Array.from(leaves, ({ tree }) => tree),
    target_nodeids: Int32Array.from(leaves, ({ id }) => id),
    target_ids: new Int32Array(leaves.length),
    target_weights: Float32Array.from(leaves, ({ value }) => value),
  });
  graph.outputScores(scores);
  return graph;
}

function flatten(root: Tree, tree: number): FlatNode[] {
  const nodes: FlatNode[] = [];
  const visit = (node: Tree): number => {
    const id = nodes.length;
    const isLeaf = "score" in node;
    const [value, feature] = isLeaf ? [node.score, 0] : [node.cut, node.feature];
    nodes.push({ tree, id, isLeaf, value, feature, below: 0, above: 0 });
    if (!isLeaf) {
      nodes[id].below = visit(node.below);
      nodes[id].above = visit(node.above);
    }
    return id;
  };
  visit(root);
  return nodes;
}
