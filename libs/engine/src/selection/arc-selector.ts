import { createRandom, type Example } from "@colgen/model";
import type { Formulation } from "../formulation";
import type { Ledger } from "../ledger";
import { describeArcs } from "./arc-features";
import { ArcSet } from "./arc-set";
import { accepted, leastBy, type Selection } from "./selection";

/**
 * Predicts, once, which arcs the columns will use. `cost` and `random` keep as many as the
 * model does. Undefined where there is to be no reduced network.
 */
export async function selectArcs(
  formulation: Formulation,
  selection: Selection | undefined,
  ledger: Ledger,
): Promise<ArcSet | undefined> {
  if (!selection || selection.arcs === "none" || selection.arcs === "reduced-cost")
    return undefined;
  const started = performance.now();
  const random = createRandom(selection.seed);
  const kept = new ArcSet(formulation);
  try {
    for (const { index, subproblem, arcs, items } of arcTables(formulation)) {
      const { tail, head, cost } = subproblem.network;
      const prediction = await selection.predict("arcs", { items });
      if (!prediction) return undefined;
      let taken = accepted(prediction, arcs.length);
      if (selection.arcs === "cost")
        taken = leastBy(
          Array.from(arcs, (arc) => cost[arc]),
          taken.length,
        );
      if (selection.arcs === "random")
        taken = leastBy(Array.from(arcs, random), taken.length);
      for (const item of taken) kept.add(index, tail[arcs[item]], head[arcs[item]]);
      ledger.step("arc-selection", {
        subproblem: index,
        kept: taken.length,
        of: arcs.length,
      });
    }
  } finally {
    ledger.counts.inferenceSeconds += (performance.now() - started) / 1000;
  }
  return kept;
}

/** `used` holds the arcs of the columns that entered a master, which are the right answers. */
export function labelArcs(formulation: Formulation, used: ArcSet): Example[] {
  return [...arcTables(formulation)].map(({ index, subproblem, arcs, items }) => {
    const { tail, head } = subproblem.network;
    const labels = Int8Array.from(arcs, (arc) =>
      Number(used.has(index, tail[arc], head[arc])),
    );
    return { items, labels };
  });
}

/** For each network that has optional arcs: those, and their features. */
function* arcTables({ subproblems, dualGuess }: Formulation) {
  for (const [index, subproblem] of subproblems.entries()) {
    const { network, optionalArcs } = subproblem;
    const arcs = Int32Array.from(network.tail.keys()).filter((arc) =>
      optionalArcs?.has(network.tail[arc], network.head[arc]),
    );
    if (optionalArcs && arcs.length > 0)
      yield {
        index,
        subproblem,
        arcs,
        items: describeArcs(network, arcs, optionalArcs, dualGuess),
      };
  }
}
