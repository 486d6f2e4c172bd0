import type { Instance } from "../instance";

/** In standard deviations above the mean: a link of the spanning tree that parts two clusters. */
const PARTING = [0.5, 2.5];

/**
 * Customers in clusters, fine and coarse, by cutting the long links of their shortest spanning
 * tree. Each list gives every customer a cluster's number, and the depot's nodes one of their own.
 */
export function findClusters({ size, depotCount, distance }: Instance): Int32Array[] {
  const count = size - depotCount;
  const parent = new Int32Array(count);
  const link = new Float64Array(count).fill(Infinity);
  const waiting = Array.from({ length: count }, (_, customer) => customer);
  const order: number[] = [];
  for (let nearest = 0; waiting.length > 0;) {
    const [joined] = waiting.splice(nearest, 1);
    order.push(joined);
    nearest = 0;
    waiting.forEach((other, at) => {
      const [from, to] = [joined + depotCount, other + depotCount];
      const length = Math.min(distance[from * size + to], distance[to * size + from]);
      if (length < link[other]) [link[other], parent[other]] = [length, joined];
      if (link[other] < link[waiting[nearest]]) nearest = at;
    });
  }
  const lengths = link.filter((length) => length < Infinity);
  const mean = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  const variance =
    lengths.reduce((sum, length) => sum + (length - mean) ** 2, 0) / lengths.length;
  return PARTING.map((deviations) => {
    const clusters = new Int32Array(count + 2).fill(count);
    for (const customer of order) {
      const isNear = link[customer] <= mean + deviations * Math.sqrt(variance);
      clusters[customer] = isNear ? clusters[parent[customer]] : customer;
    }
    return clusters;
  });
}
