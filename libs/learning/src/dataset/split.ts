import { createRandom } from "@colgen/model";
import type { ProblemIdentity } from "./problem-record";

export interface Split<Item> {
  train: Item[];
  heldOut: Item[];
}

/**
 * Holds out whole problems, because the rows of one are too alike to test each other. Any
 * share above 0 holds out at least one, as long as one is left to train on.
 */
export function splitByProblem<Item extends ProblemIdentity>(
  problems: readonly Item[],
  { share, seed }: { share: number; seed: number },
): Split<Item> {
  const random = createRandom(seed);
  const shuffled = problems
    .toSorted((a, b) => (a.hash < b.hash ? -1 : 1))
    .map((problem) => ({ problem, draw: random() }))
    .sort((a, b) => a.draw - b.draw)
    .map(({ problem }) => problem);
  const wanted = share > 0 ? Math.max(1, Math.round(share * problems.length)) : 0;
  const count = Math.min(wanted, problems.length - 1);
  return { train: shuffled.slice(count), heldOut: shuffled.slice(0, count) };
}
