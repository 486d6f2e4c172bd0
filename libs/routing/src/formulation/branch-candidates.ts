import { type ArcSum, type Candidate, type Flow, fractionality } from "@colgen/engine";
import type { Instance } from "../instance";

/** A part of a vehicle from which its fixed cost is most of the gap. */
const CLEARLY_OPEN = 0.05;

/** Against an edge of the same length. */
const CLUSTER = 1.3;

const half = (holds: boolean) => (holds ? 0.5 : 0);

/**
 * Vehicle counts first; then which type serves a customer; and edges, and the flows into and between
 * clusters (Silva, Uchoa and Subramanian, 2024), the longer the better.
 */
export function findBranchCandidates(
  instance: Instance,
  clusterings: readonly Int32Array[],
  flows: readonly Flow[],
): Candidate[] {
  const { size, depotCount, distance, fleet, penalty } = instance;
  const count = size - depotCount;
  const sums = new Map<
    string,
    Omit<Candidate, "value" | "promise"> & { value: number; rank: number }
  >();
  const add = (key: string, value: number, rank: number, weight: Candidate["weight"]) => {
    const sum = sums.get(key) ?? { key, weight, rank, value: 0 };
    sum.value += value;
    sums.set(key, sum);
  };
  const lengthOf = ({ subproblem, tail, head }: Flow) => {
    const place = (node: number) =>
      node < count ? node + depotCount : fleet[subproblem].depot;
    return distance[place(tail) * size + place(head)];
  };
  const meanLength =
    flows.reduce((sum, flow) => sum + lengthOf(flow), 0) / flows.length || 1;
  const vehicles = vehicleSum(count);
  const sizes = clusterings.map((cluster) => {
    const members = new Int32Array(count + 1);
    for (const at of cluster) members[at]++;
    return members;
  });
  const isDear = fleet.every(({ fixedCost }) => fixedCost > 0);

  for (const flow of flows) {
    const { subproblem: type, tail, head, value } = flow;
    const atDepot = (from: number, to: number) => from >= count || to >= count;
    if (tail === count) {
      add(vehicles.key, value, 1000, vehicles.weight);
      if (fleet.length > 1) {
        add(`vehicles ${type}`, value, 100, (k, from, to) =>
          half(k === type && atDepot(from, to)),
        );
      }
    }
    const touches = (from: number, to: number) => from === head || to === head;
    if (head < count && fleet.length > 1) {
      add(`${head} by ${type}`, value, 2, (k, from, to) =>
        half(k === type && touches(from, to)),
      );
    }
    if (head < count && penalty[head + depotCount] < Infinity) {
      add(`${head} served`, value, 3, (_, from, to) => half(touches(from, to)));
    }
    const rank = Math.sqrt(0.1 + lengthOf(flow) / meanLength);
    clusterings.forEach((cluster, level) => {
      const [one, other] = [cluster[tail], cluster[head]].sort((a, b) => a - b);
      if (one === other) return;
      const isLarge = (at: number) => sizes[level][at] > 1 && at < count;
      // A coarse cluster that is also a fine one has its candidates already.
      const isNew = (at: number) =>
        level === 0 || sizes[level][at] > sizes[level - 1][at];
      const fresh = [one, other].filter((at) => isLarge(at) && isNew(at));
      if (fresh.length === 0) return;
      for (const at of fresh) {
        add(`cluster ${level}:${at}`, value / 2, CLUSTER * rank, (_, from, to) =>
          half((cluster[from] === at) !== (cluster[to] === at)),
        );
      }
      add(`clusters ${level}:${one}-${other}`, value, CLUSTER * rank, (_, from, to) =>
        Number(
          Math.min(cluster[from], cluster[to]) === one &&
            Math.max(cluster[from], cluster[to]) === other,
        ),
      );
    });
    const [low, high] = [Math.min(tail, head), Math.min(count, Math.max(tail, head))];
    add(`edge ${low}-${high}`, value, rank, (_, from, to) =>
      Number(Math.min(from, to) === low && Math.min(count, Math.max(from, to)) === high),
    );
  }
  return [...sums.values()].map(({ rank, ...sum }) => ({
    ...sum,
    ...(sum.key === vehicles.key && {
      ...vehicles,
      isUrgent: isDear && fractionality(sum.value) > CLEARLY_OPEN,
    }),
    promise: rank * fractionality(sum.value),
  }));
}

/** The number of routes, as half of their arcs at the depot. */
export function vehicleSum(customers: number): ArcSum {
  return {
    key: "vehicles",
    weight: (_, tail, head) => half(tail >= customers || head >= customers),
    countsPaths: true,
  };
}
