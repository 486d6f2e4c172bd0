import type { Random } from "@colgen/model";
import { type BinnedFeature, MOST_BINS } from "./bins";
import type { ByClass } from "./classes";
import { shuffle } from "./sampling";

/** As published. */
const LEAST_LEAF_ITEMS = 50;

export type Tree =
  | { readonly score: number }
  | {
      readonly feature: number;
      /** Values up to this go below. */
      readonly cut: number;
      readonly below: Tree;
      readonly above: Tree;
    };

export interface Soil {
  readonly features: readonly BinnedFeature[];
  readonly labels: Int8Array;
  readonly weights: ByClass;
  readonly random: Random;
}

interface Split {
  readonly feature: number;
  /** The last that goes below. */
  readonly bin: number;
  readonly impurity: number;
}

/** By 2 × bin + label. */
const histogram = new Int32Array(2 * MOST_BINS);

/** Reorders `items`, in which an item may repeat. */
export function growTree(soil: Soil, items: Int32Array, depth: number): Tree {
  let positives = 0;
  for (let at = 0; at < items.length; at++) positives += soil.labels[items[at]];
  const counts: ByClass = [items.length - positives, positives];
  const divisible =
    depth > 0 && items.length >= 2 * LEAST_LEAF_ITEMS && !counts.includes(0);
  const split = divisible && chooseSplit(soil, items, counts);
  if (!split) {
    const [negative, positive] = counts.map(
      (count, label) => count * soil.weights[label],
    );
    return { score: positive / (negative + positive) };
  }
  const { bins, cuts } = soil.features[split.feature];
  const middle = partition(items, bins, split.bin);
  return {
    feature: split.feature,
    cut: cuts[split.bin],
    below: growTree(soil, items.subarray(0, middle), depth - 1),
    above: growTree(soil, items.subarray(middle), depth - 1),
  };
}

/** The best among √n random features (Breiman, 2001) of those that can be split at all. */
function chooseSplit(soil: Soil, items: Int32Array, counts: ByClass): Split | undefined {
  let tries = Math.round(Math.sqrt(soil.features.length));
  let best: Split | undefined;
  for (const feature of shuffle([...soil.features.keys()], soil.random)) {
    const split = splitFeature(soil, feature, items, counts);
    if (!split) continue;
    if (!best || split.impurity < best.impurity) best = split;
    if (--tries === 0) break;
  }
  return best;
}

function splitFeature(soil: Soil, feature: number, items: Int32Array, counts: ByClass) {
  const { labels, weights } = soil;
  const { bins, cuts } = soil.features[feature];
  histogram.fill(0);
  for (let at = 0; at < items.length; at++) {
    histogram[2 * bins[items[at]] + labels[items[at]]]++;
  }
  let best: Split | undefined;
  for (let bin = 0, negatives = 0, positives = 0; bin < cuts.length; bin++) {
    negatives += histogram[2 * bin];
    positives += histogram[2 * bin + 1];
    if (negatives + positives < LEAST_LEAF_ITEMS) continue;
    if (items.length - negatives - positives < LEAST_LEAF_ITEMS) break;
    const impurity =
      gini(negatives * weights[0], positives * weights[1]) +
      gini((counts[0] - negatives) * weights[0], (counts[1] - positives) * weights[1]);
    if (!best || impurity < best.impurity) best = { feature, bin, impurity };
  }
  return best;
}

/** Half of Gini's impurity, times the side's weight. */
function gini(negative: number, positive: number): number {
  return (negative * positive) / (negative + positive);
}

/** Moves the items up to `lastBin` to the front, and counts them. */
function partition(items: Int32Array, bins: Uint8Array, lastBin: number): number {
  let middle = 0;
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    items[at] = items[middle];
    items[middle] = item;
    // Without a branch, which would be mispredicted half the time.
    middle += (bins[item] - lastBin - 1) >>> 31;
  }
  return middle;
}
