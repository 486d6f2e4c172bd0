import type { Example, ModelName, Predictor } from "@colgen/model";

export const OUTCOMES = [
  "truePositives",
  "falsePositives",
  "trueNegatives",
  "falseNegatives",
] as const;

export type Counts = Record<(typeof OUTCOMES)[number], number>;

/** A classifier's counts, and its rates from 0 to 1. A rate over no items is 0. */
export interface Figures extends Readonly<Counts> {
  readonly recall: number;
  readonly trueNegativeRate: number;
  readonly precision: number;
  readonly balancedAccuracy: number;
}

export function figuresOf(counts: Counts): Figures {
  const share = (right: number, wrong: number) =>
    right > 0 ? right / (right + wrong) : 0;
  const recall = share(counts.truePositives, counts.falseNegatives);
  const trueNegativeRate = share(counts.trueNegatives, counts.falsePositives);
  return {
    ...counts,
    recall,
    trueNegativeRate,
    precision: share(counts.truePositives, counts.falsePositives),
    balancedAccuracy: (recall + trueNegativeRate) / 2,
  };
}

function noCounts(): Counts {
  return { truePositives: 0, falsePositives: 0, trueNegatives: 0, falseNegatives: 0 };
}

/** Items with a negative label do not count. A score of NaN leaves its item. */
export function classify(
  scores: ArrayLike<number>,
  labels: ArrayLike<number>,
  threshold: number,
): Figures {
  const counts = noCounts();
  for (let item = 0; item < labels.length; item++) {
    if (labels[item] < 0) continue;
    const taken = scores[item] >= threshold;
    if (labels[item] > 0) counts[taken ? "truePositives" : "falseNegatives"]++;
    else counts[taken ? "falsePositives" : "trueNegatives"]++;
  }
  return figuresOf(counts);
}

/** The figures of all the parts' items together. */
export function sumFigures(parts: Iterable<Figures>): Figures {
  const counts = noCounts();
  for (const part of parts) {
    for (const outcome of OUTCOMES) counts[outcome] += part[outcome];
  }
  return figuresOf(counts);
}

export async function scoreModel(
  predictor: Pick<Predictor, "predict">,
  name: ModelName,
  examples: Iterable<Example> | AsyncIterable<Example>,
  signal?: AbortSignal,
): Promise<Figures> {
  const parts: Figures[] = [];
  for await (const { labels, ...input } of examples) {
    const { scores, threshold } = await predictor.predict(name, input, signal);
    parts.push(classify(scores, labels, threshold));
  }
  return sumFigures(parts);
}
