import type { Path } from "@colgen/engine";
import { arcsFrom } from "@colgen/labeling";
import type { Shift } from "../instance";
import type { DutyNetwork, Site } from "./network-builder";

export function shiftOf({ sites }: DutyNetwork, { subproblem, nodes }: Path): Shift {
  const pieces: number[][] = [[]];
  for (const node of nodes) {
    const { kind, task } = sites[node];
    if (kind === "task") pieces[pieces.length - 1].push(task);
    if (kind === "relief") pieces.push([]);
  }
  return { type: subproblem, pieces };
}

/** Undefined if the network lacks a step of it. */
export function pathOf(
  { network, sites }: DutyNetwork,
  { type, pieces }: Shift,
): Path | undefined {
  /** The nodes after `from`, through junctions alone, up to the one that is wanted. */
  const wayTo = (from: number, kind: Site["kind"], task: number) => {
    const cameFrom = new Map<number, number>();
    for (const queue = [from]; queue.length > 0;) {
      const node = queue.shift() as number;
      for (const arc of arcsFrom(network, node)) {
        const next = network.head[arc];
        if (sites[next].kind === "junction")
          cameFrom.set(queue[queue.push(next) - 1], node);
        if (sites[next].kind !== kind || sites[next].task !== task) continue;
        const way = [next];
        for (let at = node; at !== from; at = cameFrom.get(at) as number) way.push(at);
        return way.reverse();
      }
    }
    return undefined;
  };
  const stages = pieces.flatMap((tasks, piece): [Site["kind"], number][] => [
    ...tasks.map((task): [Site["kind"], number] => ["task", task]),
    piece < pieces.length - 1 ? ["relief", tasks[tasks.length - 1]] : ["depot", -1],
  ]);
  const nodes = [network.source];
  for (const [kind, task] of stages) {
    const way = wayTo(nodes[nodes.length - 1], kind, task);
    if (!way) return undefined;
    nodes.push(...way);
  }
  return { subproblem: type, nodes };
}
