import type { FeatureTable, ModelInput } from "@colgen/model";
import type { Manifest } from "../manifest";
import type { Scaling } from "../scaling";
import { type Architecture, WIDTH } from "../training/architectures";
import type { Tree } from "../training/grow-tree";

type Vector = number[];

function vectorsOf({ names, values }: FeatureTable, scaling?: Scaling): Vector[] {
  return Array.from({ length: values.length / names.length }, (_, node) =>
    names.map((_, feature) => {
      const value = values[node * names.length + feature];
      return scaling
        ? (value - scaling.mean[feature]) / scaling.deviation[feature]
        : value;
    }),
  );
}

const plus = (a: Vector, b: Vector) => a.map((value, at) => value + b[at]);
const relu = (a: Vector) => a.map((value) => Math.max(value, 0));

/** The networks as their formulas read, edge by edge and in double precision. */
export function referenceLogits(
  { kind, features, meanDegree }: Architecture,
  parameters: ArrayLike<number>,
  scaling: Manifest["scaling"],
  { items, graph }: ModelInput,
): number[] {
  let used = 0;
  const layer = (from: number, to = WIDTH) => {
    const start = used;
    used += (from + 1) * to;
    return (x: Vector) =>
      Array.from({ length: to }, (_, unit) =>
        x.reduce(
          (sum, value, at) => sum + value * parameters[start + at * to + unit],
          parameters[start + from * to + unit],
        ),
      );
  };
  const pairNetwork = (leftWidth: number, rightWidth: number) => {
    const [left, right, second] = [layer(leftWidth), layer(rightWidth), layer(WIDTH)];
    return (a: Vector, b: Vector) => relu(second(relu(plus(left(a), right(b)))));
  };

  let states = vectorsOf(items, scaling.items);
  let width = features.items.length;
  if (graph && features.rows) {
    const pass = (
      [self, selfWidth, ends]: [Vector[], number, Int32Array],
      [others, otherWidth, otherEnds]: [Vector[], number, Int32Array],
      degree: number,
    ) => {
      const phi = pairNetwork(selfWidth, otherWidth);
      const psi = pairNetwork(selfWidth, WIDTH);
      const sums = self.map(() => new Array(WIDTH).fill(0));
      ends.forEach((node, edge) => {
        sums[node] = plus(sums[node], phi(self[node], others[otherEnds[edge]]));
      });
      return self.map((state, node) =>
        psi(
          state,
          sums[node].map((sum) => sum / degree),
        ),
      );
    };
    const rows = pass(
      [vectorsOf(graph.rows, scaling.rows), features.rows.length, graph.edgeRow],
      [states, width, graph.edgeItem],
      meanDegree.row,
    );
    states = pass(
      [states, width, graph.edgeItem],
      [rows, WIDTH, graph.edgeRow],
      meanDegree.item,
    );
    width = WIDTH;
  }
  for (let depth = { logistic: 0, gnn: 2, network: 3 }[kind]; depth > 0; depth--) {
    states = states.map(layer(width)).map(relu);
    width = WIDTH;
  }
  return states.map(layer(width, 1)).flat();
}

export function referenceForest(trees: Tree[], scaling: Scaling, items: FeatureTable) {
  const walk = (tree: Tree, x: Vector): number =>
    "score" in tree
      ? tree.score
      : walk(Math.fround(x[tree.feature]) <= tree.cut ? tree.below : tree.above, x);
  return vectorsOf(items, scaling).map(
    (x) => trees.reduce((sum, tree) => sum + walk(tree, x), 0) / trees.length,
  );
}
