import { encodeFilters } from "./filter-encoding";
import type { Network } from "./network";
import { encodeNg, flattenByNode, type NgEncoding } from "./ng-encoding";
import type { PricingRequest } from "./pricer";

/** The tables by which the kernel reads labels' states. kernel/layout.ts explains each. */
export interface StateEncoding {
  readonly ng: NgEncoding;
  readonly words: number;
  readonly cutMemory: Uint8Array;
  readonly cutPairs: Int32Array;
  readonly cutVisits: Int32Array;
  readonly penalty: Float64Array;
  readonly reflected: Uint8Array;
  readonly laterBits: Uint8Array;
  readonly filters: Uint8Array;
}

export function encodeStates(
  request: PricingRequest,
  largestCost: number,
): StateEncoding {
  const { nodeCount } = request.network;
  const ng = encodeNg(request.neighbours);
  const cuts = [...request.cuts].sort((a, b) => b.penalty - a.penalty);

  let nextBit = 64 * ng.words;
  const firstBits = cuts.map(({ cut }) => {
    const width = cut.denominator - 1;
    if ((nextBit & 63) + width > 64) nextBit = (nextBit | 63) + 1;
    return (nextBit += width) - width;
  });
  const words = Math.ceil(nextBit / 64);
  const cutMemory = new Uint8Array(nodeCount * words * 8);
  const penalty = new Float64Array(64 * words);
  const reflected = new Uint8Array(64 * words);
  const laterBits = new Uint8Array(8 * words);
  const byNode = () => Array.from({ length: nodeCount }, (): number[] => []);
  const [pairs, visits, alive] = [byNode(), byNode(), byNode()];
  const nodesOf = cuts.length > 0 ? nodesByTask(request.network) : [];

  cuts.forEach(({ cut, penalty: paid }, index) => {
    const first = firstBits[index];
    const width = cut.denominator - 1;
    for (let bit = first; bit < first + width; bit++) {
      penalty[bit] = paid;
      reflected[bit] = (2 * first + width - 1 - bit) & 63;
      if (bit > first) laterBits[bit >> 3] |= 1 << (bit & 7);
    }
    const keepAlive = (node: number) => {
      if (alive[node].at(-1) !== first) alive[node].push(first);
    };
    const remember = (task: number) => {
      for (const node of nodesOf[task] ?? []) {
        keepAlive(node);
        for (let bit = first; bit < first + width; bit++) {
          cutMemory[8 * words * node + (bit >> 3)] |= 1 << (bit & 7);
        }
      }
    };
    cut.tasks.forEach(remember);
    cut.memoryTasks.forEach(remember);
    cut.tasks.forEach((task, at) => {
      for (const node of nodesOf[task] ?? [])
        visits[node].push(first, width, cut.numerators[at]);
    });
    cut.memoryPairs.forEach((task, at) => {
      for (const node of nodesOf[task] ?? []) {
        keepAlive(node);
        for (const other of nodesOf[cut.memoryPairs[at ^ 1]] ?? []) {
          pairs[node].push(other, first, width);
        }
      }
    });
  });

  const filters = encodeFilters(request.neighbours, ng, {
    alive,
    penalty,
    largestCost: Math.max(largestCost, cuts[0]?.penalty ?? 0),
  });
  const [cutPairs, cutVisits] = [flattenByNode(pairs), flattenByNode(visits)];
  return {
    ng,
    words,
    cutMemory,
    cutPairs,
    cutVisits,
    penalty,
    reflected,
    laterBits,
    filters,
  };
}

function nodesByTask(network: Network): (number[] | undefined)[] {
  const nodes: (number[] | undefined)[] = [];
  network.task.forEach((task, node) => {
    if (task >= 0) (nodes[task] ??= []).push(node);
  });
  return nodes;
}
