import { createRandom } from "@colgen/model";
import type { Formulation, Path, Subproblem } from "../formulation";
import type { Ledger } from "../ledger";
import { describeArcs } from "./arc-features";
import { accepted, leastBy, type Selection } from "./selection";

/** Whether the reduced network has an arc. It goes by nodes, so it fits networks cut from the first. */
export type ArcFilter = (subproblem: number, tail: number, head: number) => boolean;

/**
 * Predicts, once, which arcs the columns will use. `cost` and `random` keep as many as the
 * model does. Undefined where there is to be no reduced network.
 */
export async function selectArcs(
  formulation: Formulation,
  selection: Selection | undefined,
  ledger: Ledger,
): Promise<ArcFilter | undefined> {
  if (!selection || selection.arcs === "none" || selection.arcs === "reduced-cost")
    return undefined;
  const started = performance.now();
  const random = createRandom(selection.seed);
  const kept = formulation.subproblems.map(() => new Set<number>());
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
      for (const item of taken)
        kept[index].add(keyOf(subproblem, tail[arcs[item]], head[arcs[item]]));
      ledger.step("arc-selection", {
        subproblem: index,
        kept: taken.length,
        of: arcs.length,
      });
    }
  } finally {
    ledger.counts.inferenceSeconds += (performance.now() - started) / 1000;
  }
  return (index, tail, head) => {
    const subproblem = formulation.subproblems[index];
    return (
      !subproblem.optionalArcs?.has(tail, head) ||
      kept[index].has(keyOf(subproblem, tail, head))
    );
  };
}

/** Notes the arcs of the columns that enter a master, which are the right answers. */
export class ArcLabeller {
  private readonly used: Set<number>[];

  constructor(private readonly formulation: Formulation) {
    this.used = formulation.subproblems.map(() => new Set());
  }

  note(paths: readonly Path[]): void {
    for (const { subproblem: index, nodes } of paths) {
      const subproblem = this.formulation.subproblems[index];
      for (let at = 1; at < nodes.length; at++)
        this.used[index].add(keyOf(subproblem, nodes[at - 1], nodes[at]));
    }
  }

  examples() {
    return [...arcTables(this.formulation)].map(({ index, subproblem, arcs, items }) => {
      const { tail, head } = subproblem.network;
      const isUsed = (arc: number) =>
        this.used[index].has(keyOf(subproblem, tail[arc], head[arc]));
      return { items, labels: Int8Array.from(arcs, (arc) => Number(isUsed(arc))) };
    });
  }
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

function keyOf({ network }: Subproblem, tail: number, head: number): number {
  return tail * network.nodeCount + head;
}
