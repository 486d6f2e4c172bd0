import { type Network, writeReducedCosts } from "@colgen/labeling";
import type { FeatureTable } from "@colgen/model";
import type { OptionalArcs } from "../formulation";

const ENDS = ["out of tail", "into head"];
const ARC_FEATURES = [
  "cost",
  "main use",
  "other use",
  "guessed reduced cost",
  "least wait",
  "slack",
  ...ENDS.flatMap((end) =>
    [
      "degree",
      "least use",
      "most use",
      "mean use",
      "cost rank",
      "reduced cost rank",
      "opens",
      "closes",
    ].map((name) => `${name} ${end}`),
  ),
];

/**
 * One row for each of `arcs`. Costs, uses and degrees are relative to the network's own, and
 * ranks are logarithms, so that a model carries across sizes and units.
 */
export function describeArcs(
  network: Network,
  arcs: Int32Array,
  own: OptionalArcs,
  dualGuess: Float64Array,
): FeatureTable {
  const {
    tail,
    head,
    cost,
    use,
    lower,
    upper,
    resourceCount: width,
    source,
    sink,
  } = network;
  const [start, range] = [
    lower[source * width],
    upper[sink * width] - lower[source * width] || 1,
  ];
  const mainUse = (arc: number) => use[arc * width];
  const otherUse = (arc: number) => (width > 1 ? use[arc * width + 1] : 0);
  const reducedCosts = new Float64Array(tail.length);
  writeReducedCosts(
    { network, duals: dualGuess, arcPrices: new Float64Array() },
    reducedCosts,
  );
  const meanOf = (value: (arc: number) => number) =>
    arcs.reduce((sum, arc) => sum + Math.abs(value(arc)), 0) / arcs.length || 1;
  const [costUnit, useUnit, otherUnit, reducedUnit] = [
    (arc: number) => cost[arc],
    mainUse,
    otherUse,
    (arc: number) => reducedCosts[arc],
  ].map(meanOf);
  const ends = [tail, head].map((nodes) =>
    summariseEnds(network, arcs, nodes, reducedCosts),
  );

  const names = [...ARC_FEATURES, ...own.features];
  const values = new Float32Array(arcs.length * names.length);
  let at = 0;
  arcs.forEach((arc, item) => {
    const [from, to] = [tail[arc] * width, head[arc] * width];
    values[at++] = cost[arc] / costUnit;
    values[at++] = mainUse(arc) / useUnit;
    values[at++] = otherUse(arc) / otherUnit;
    values[at++] = Math.asinh(reducedCosts[arc] / reducedUnit);
    values[at++] = Math.log1p(
      Math.max(0, lower[to] - upper[from] - mainUse(arc)) / useUnit,
    );
    values[at++] = Math.log1p(
      Math.max(0, upper[to] - lower[from] - mainUse(arc)) / useUnit,
    );
    for (const {
      nodes,
      degree,
      meanDegree,
      least,
      most,
      total,
      costRank,
      reducedRank,
    } of ends) {
      const node = nodes[arc];
      values[at++] = degree[node] / meanDegree;
      values[at++] = least[node] / useUnit;
      values[at++] = most[node] / useUnit;
      values[at++] = total[node] / degree[node] / useUnit;
      values[at++] = Math.log1p(costRank[item]);
      values[at++] = Math.log1p(reducedRank[item]);
      values[at++] = (lower[node * width] - start) / range;
      values[at++] = (upper[node * width] - start) / range;
    }
    for (const value of own.describe(tail[arc], head[arc])) values[at++] = value;
  });
  return { names, values };
}

/** By node, over the arcs that have it as this end; and by item, its rank among them. */
function summariseEnds(
  network: Network,
  arcs: Int32Array,
  nodes: Int32Array,
  reducedCosts: Float64Array,
) {
  const byNode = (value: number) => new Float64Array(network.nodeCount).fill(value);
  const [degree, least, most, total] = [0, Infinity, -Infinity, 0].map(byNode);
  const groups = Array.from({ length: network.nodeCount }, (): number[] => []);
  arcs.forEach((arc, item) => {
    const [node, use] = [nodes[arc], network.use[arc * network.resourceCount]];
    degree[node] = groups[node].push(item);
    least[node] = Math.min(least[node], use);
    most[node] = Math.max(most[node], use);
    total[node] += use;
  });
  /** How many of its group are cheaper, so that ties rank alike. */
  const rankBy = (costs: Float64Array) => {
    const ranks = new Int32Array(arcs.length);
    for (const group of groups) {
      group.sort((a, b) => costs[arcs[a]] - costs[arcs[b]]);
      group.forEach((item, rank) => {
        const tied = rank > 0 && costs[arcs[item]] === costs[arcs[group[rank - 1]]];
        ranks[item] = tied ? ranks[group[rank - 1]] : rank;
      });
    }
    return ranks;
  };
  const meanDegree = arcs.length / groups.filter((group) => group.length > 0).length;
  return {
    nodes,
    degree,
    meanDegree,
    least,
    most,
    total,
    costRank: rankBy(network.cost),
    reducedRank: rankBy(reducedCosts),
  };
}
