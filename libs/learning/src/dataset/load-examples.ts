import { refusal } from "../failure";
import type { Examples } from "../training-types";
import type { StoredProblem } from "./dataset";
import { unpackedBytes } from "./record-format";
import type { Split } from "./split";

/**
 * Where the examples would take more than `bytes`, each problem gives the same share of its
 * own, evenly spaced and at least one: an iteration is much like the next.
 */
export function loadExamples(split: Split<StoredProblem>, bytes: number): Examples {
  const problems = [...split.train, ...split.heldOut];
  refuseMixedFeatures(problems);
  const needed = problems.reduce((total, problem) => total + unpackedBytes(problem), 0);
  const share = Math.min(1, bytes / needed);
  const load = (problem: StoredProblem) => {
    const examples = problem.readExamples();
    const length = Math.ceil(share * examples.length);
    const step = examples.length / length;
    return Array.from({ length }, (_, at) => examples[Math.floor((at + 0.5) * step)]);
  };
  return { train: split.train.flatMap(load), heldOut: split.heldOut.flatMap(load) };
}

function refuseMixedFeatures([first, ...rest]: StoredProblem[]): void {
  const names = ({ features }: StoredProblem) => JSON.stringify(features);
  const odd = rest.find((problem) => names(problem) !== names(first));
  if (!odd) return;
  throw refusal(
    odd.path,
    `its features are not those of ${first.path}; ` +
      "they come from two versions of colgen, so collect into a new folder",
  );
}
