import { setImmediate } from "node:timers/promises";
import { scale } from "../scaling";
import { type BinnedFeature, binFeature } from "./bins";
import { countClasses, weighClasses } from "./classes";
import { growTree, type Tree } from "./grow-tree";
import { sampleItems } from "./sampling";
import type { Task } from "./task";

/** As published, with the depths by family. */
const TREES = 500;
export const TREE_DEPTHS = { transit: 10, routing: 5 };

/** Of each class, for the whole forest. */
const FOREST_ITEMS = 250_000;
/** About as many as the leaves of the deepest tree can tell apart. */
const TREE_ITEMS = 60_000;

export async function fitForest(depth: number, task: Task): Promise<Tree[]> {
  const { random, signal } = task;
  const breathe = async () => {
    await setImmediate();
    signal?.throwIfAborted();
  };
  const sample = sampleItems(task.train, FOREST_ITEMS, random);
  const { labels } = sample;
  const values = scale(sample.items.values, task.scaling.items);
  const width = task.features.items.length;
  const features: BinnedFeature[] = [];
  while (features.length < width) {
    await breathe();
    features.push(binFeature(values, width, features.length));
  }

  const weights = weighClasses(countClasses([sample]), task.positiveShare);
  const items = new Int32Array(Math.min(labels.length, TREE_ITEMS));
  const trees: Tree[] = [];
  while (trees.length < TREES) {
    await breathe();
    // The sample is in random order, so any stretch of it is fair, and stays in the cache.
    const first = Math.floor(random() * (labels.length - items.length + 1));
    for (let at = 0; at < items.length; at++) items[at] = first + random() * items.length;
    trees.push(growTree({ features, labels, weights, random }, items, depth));
    task.onProgress?.({ unit: "tree", done: trees.length, total: TREES });
  }
  return trees;
}
