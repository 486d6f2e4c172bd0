import type { Formulation, Path } from "../formulation";

/** Some of a formulation's optional arcs. It goes by nodes, so it fits networks cut from the first. */
export class ArcSet {
  /** It only grows. */
  size = 0;
  private readonly keys: Set<number>[];

  constructor(private readonly formulation: Formulation) {
    this.keys = formulation.subproblems.map(() => new Set());
  }

  /** An arc that is not optional is always in. */
  has(subproblem: number, tail: number, head: number): boolean {
    const { network, optionalArcs } = this.formulation.subproblems[subproblem];
    return (
      this.keys[subproblem].has(tail * network.nodeCount + head) ||
      !optionalArcs?.has(tail, head)
    );
  }

  add(subproblem: number, tail: number, head: number): void {
    if (this.has(subproblem, tail, head)) return;
    const { nodeCount } = this.formulation.subproblems[subproblem].network;
    this.keys[subproblem].add(tail * nodeCount + head);
    this.size++;
  }

  addPaths(paths: Iterable<Path>): void {
    for (const { subproblem, nodes } of paths)
      for (let at = 1; at < nodes.length; at++)
        this.add(subproblem, nodes[at - 1], nodes[at]);
  }
}
