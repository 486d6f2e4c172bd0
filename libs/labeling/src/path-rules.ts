import { listAt, type Lists, type Network } from "./network";
import type { RankOneCut } from "./pricer";

/** The first resource whose limit a path breaks, or -1. */
export function brokenResource(network: Network, arcs: ArrayLike<number>): number {
  const { resourceCount, source, head, use, lower, upper, earliest, latest } = network;
  for (let resource = 0; resource < resourceCount; resource++) {
    let value = lower[source * resourceCount + resource];
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at];
      const limit = head[arc] * resourceCount + resource;
      value = Math.max(lower[limit], value + use[arc * resourceCount + resource]);
      if (resource === 0 && earliest.length > 0) {
        value = Math.max(value, earliest[arc]);
        if (value > latest[arc]) return 0;
      }
      if (value > upper[limit]) return resource;
    }
  }
  return network.limitsDuration && lastsTooLong(network, arcs) ? resourceCount - 2 : -1;
}

function lastsTooLong(network: Network, arcs: ArrayLike<number>): boolean {
  const { resourceCount, source, sink, head, use, lower, upper } = network;
  let [busy, time, latestDeparture] = [0, lower[source * resourceCount], Infinity];
  for (let at = 0; at < arcs.length; at++) {
    const [step, limit] = [use[arcs[at] * resourceCount], head[arcs[at]] * resourceCount];
    busy += step;
    time = Math.max(lower[limit], time + step);
    latestDeparture = Math.min(latestDeparture, upper[limit] - busy);
  }
  return time - latestDeparture > upper[(sink + 1) * resourceCount - 2];
}

/** Each stretch from a visit to the next visit of the same node, as positions. */
export function cyclesOf(nodes: ArrayLike<number>): [first: number, last: number][] {
  const cycles: [number, number][] = [];
  for (let last = 1; last < nodes.length; last++) {
    let first = last - 1;
    while (first >= 0 && nodes[first] !== nodes[last]) first--;
    if (first >= 0) cycles.push([first, last]);
  }
  return cycles;
}

/** Whether every node inside a cycle remembers the node that it returns to. */
export function isBarred(
  neighbours: Lists,
  nodes: ArrayLike<number>,
  [first, last]: [number, number],
): boolean {
  for (let at = first + 1; at < last; at++) {
    if (!listAt(neighbours, nodes[at]).includes(nodes[first])) return false;
  }
  return true;
}

/** How often a path counts in a cut. `tasks` are its nodes' tasks in order, -1 for none. */
export function cutCoefficient(cut: RankOneCut, tasks: ArrayLike<number>): number {
  const remembers = (task: number) =>
    cut.tasks.includes(task) || cut.memoryTasks.includes(task);
  let count = 0;
  let state = 0;
  for (let at = 0; at < tasks.length; at++) {
    if (state > 0) {
      const [from, to] = [tasks[at - 1], tasks[at]];
      const paired = (task: number, index: number) =>
        task === from && cut.memoryPairs[index ^ 1] === to;
      if (!(remembers(from) && remembers(to)) && !cut.memoryPairs.some(paired)) state = 0;
    }
    state += cut.numerators[cut.tasks.indexOf(tasks[at])] ?? 0;
    if (state >= cut.denominator) {
      state -= cut.denominator;
      count++;
    }
  }
  return count;
}
