import type { Example } from "@colgen/model";

/** Indexed by label. */
export type ByClass = readonly [negative: number, positive: number];

export function countClasses(examples: readonly Example[]): ByClass {
  const counts: [number, number] = [0, 0];
  for (const { labels } of examples) {
    for (let item = 0; item < labels.length; item++) {
      if (labels[item] >= 0) counts[labels[item]]++;
    }
  }
  return counts;
}

/** The part of the loss that falls to positive items, which sampling must not change. */
export function positiveShareOf(
  [negatives, positives]: ByClass,
  positiveWeight?: number,
) {
  if (positiveWeight === undefined) return 0.5;
  return (positiveWeight * positives) / (positiveWeight * positives + negatives);
}

/** The weight of one item of each class, such that all together weigh 1. */
export function weighClasses(
  [negatives, positives]: ByClass,
  positiveShare: number,
): ByClass {
  return [
    (1 - positiveShare) / Math.max(negatives, 1),
    positiveShare / Math.max(positives, 1),
  ];
}
