import type { Example, Random } from "@colgen/model";
import type { Examples } from "../training-types";
import { sampleItems, shuffle, splitItems } from "./sampling";

/** What a step of descent reads: `batchSize` of the training examples. */
export interface Batches extends Examples {
  readonly batchSize: number;
}

/** The published batch for transit. */
const MOST_GRAPHS_A_BATCH = 16;
const MOST_ITEMS_A_BATCH = 512;
const LEAST_ITEMS_A_BATCH = 16;
/** Batches shrink on small data until an epoch makes this many steps. */
const STEPS_AN_EPOCH = 400;

/** Of each class. That is over a hundred items for each parameter of the network. */
const TRAINING_ITEMS = 250_000;
/** The held-out loss only ranks epochs, for which a fixed sample is enough. */
const HELD_OUT_ITEMS = 50_000;
const HELD_OUT_GRAPHS = 200;
const HELD_OUT_SLICE = 4096;

export function batchGraphs({ train, heldOut }: Examples, random: Random): Batches {
  const labelled = (examples: readonly Example[]) =>
    examples.filter(({ labels }) => labels.some((label) => label >= 0));
  const graphs = labelled(train);
  return {
    train: graphs,
    heldOut: shuffle(labelled(heldOut), random).slice(0, HELD_OUT_GRAPHS),
    batchSize: sizeBatch(graphs.length, 1, MOST_GRAPHS_A_BATCH),
  };
}

export function batchItems({ train, heldOut }: Examples, random: Random): Batches {
  const sample = sampleItems(train, TRAINING_ITEMS, random);
  const size = sizeBatch(sample.labels.length, LEAST_ITEMS_A_BATCH, MOST_ITEMS_A_BATCH);
  return {
    train: splitItems(sample, size),
    heldOut: splitItems(sampleItems(heldOut, HELD_OUT_ITEMS, random), HELD_OUT_SLICE),
    batchSize: 1,
  };
}

function sizeBatch(count: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, Math.round(count / STEPS_AN_EPOCH)));
}
