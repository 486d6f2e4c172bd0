import { listAt } from "../network";
import { cutCoefficient } from "../path-rules";
import type { PricingRequest } from "../pricer";

export interface ListedPath {
  arcs: number[];
  tasks: number[];
  cost: number;
  reducedCost: number;
}

/** Every path that a request allows, cheapest first: the tests' reference for the kernel. */
export function allPaths(request: PricingRequest): ListedPath[] {
  const { network, duals } = request;
  const { resourceCount, tail, head, task } = network;
  const paths: ListedPath[] = [];

  /** Tries each departure that is just in time for some node, or too early for none. */
  const keepsToDuration = (arcs: number[]) => {
    const most = network.upper[(network.sink + 1) * resourceCount - 2];
    const steps = arcs.map((arc) => ({
      use: network.use[arc * resourceCount],
      open: network.lower[head[arc] * resourceCount],
      close: network.upper[head[arc] * resourceCount],
    }));
    let busy = 0;
    const departures = steps.map(({ use, close }) => close - (busy += use) - 1e-9);
    return departures.some((departure) => {
      let time = departure;
      const inTime = steps.every(
        ({ use, open, close }) => (time = Math.max(open, time + use)) <= close,
      );
      return inTime && time - departure <= most;
    });
  };

  const finish = (arcs: number[]) => {
    if (network.limitsDuration && !keepsToDuration(arcs)) return;
    const tasks = arcs.map((arc) => task[head[arc]]).filter((row) => row >= 0);
    const cost = arcs.reduce((sum, arc) => sum + network.cost[arc], 0);
    let reducedCost = tasks.reduce((sum, row) => sum - duals[row], cost);
    network.entryArc.forEach((arc, entry) => {
      const uses = arcs.filter((used) => used === arc).length;
      reducedCost -= uses * duals[network.entryRow[entry]] * network.entryValue[entry];
    });
    for (const { cut, penalty } of request.cuts) {
      reducedCost += penalty * cutCoefficient(cut, tasks);
    }
    paths.push({ arcs, tasks, cost, reducedCost });
  };

  const extend = (node: number, arcs: number[], values: number[], memory: number[]) => {
    if (node === network.sink) return finish(arcs);
    tail.forEach((from, arc) => {
      const to = head[arc];
      if (from !== node || memory.includes(to)) return;
      if (request.twoCycle && tail[arcs[arcs.length - 1]] === to) return;
      const next = values.map((value, r) =>
        Math.max(
          network.lower[to * resourceCount + r],
          value + network.use[arc * resourceCount + r],
        ),
      );
      next[0] = Math.max(next[0], network.earliest[arc] ?? -Infinity);
      if (next[0] > network.latest[arc]) return;
      if (next.some((value, r) => value > network.upper[to * resourceCount + r])) return;
      const kept = memory.filter((other) =>
        listAt(request.neighbours, to).includes(other),
      );
      extend(to, [...arcs, arc], next, [...kept, to]);
    });
  };
  const first = network.source * resourceCount;
  extend(
    network.source,
    [],
    [...network.lower.subarray(first, first + resourceCount)],
    [],
  );
  return paths.sort((a, b) => a.reducedCost - b.reducedCost);
}
