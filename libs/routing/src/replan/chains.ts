import type { Instance } from "../instance";
import type { Edge } from "./edges";
import { joinStops } from "./stretch";

/** Two or more customers that stay consecutive. */
export type Chain = readonly number[];

export interface ScoredEdge extends Edge {
  /** How likely it is to stay. */
  readonly score: number;
}

/**
 * Joins the edges, which are in the order of their tours. A chain that no vehicle could serve
 * loses its least likely edge, or of equals the longest. An edge at a depot stays free: the
 * chain's end is a node either way, so fixing it would make nothing smaller.
 */
export function buildChains(instance: Instance, edges: readonly ScoredEdge[]): Chain[] {
  const { size, depotCount, distance } = instance;
  const runs: ScoredEdge[][] = [];
  for (const edge of edges) {
    if (edge.tail < depotCount || edge.head < depotCount) continue;
    const run = runs.at(-1);
    if (run?.at(-1)?.head === edge.tail) run.push(edge);
    else runs.push([edge]);
  }
  const length = ({ tail, head }: Edge) => distance[tail * size + head];
  const isWeaker = (a: ScoredEdge, b: ScoredEdge) =>
    a.score < b.score || (a.score === b.score && length(a) > length(b));

  const chains: Chain[] = [];
  for (let run = runs.pop(); run; run = runs.pop()) {
    if (run.length === 0) continue;
    const stops = [run[0].tail, ...run.map(({ head }) => head)];
    if (canBeServed(instance, stops)) {
      chains.push(stops);
      continue;
    }
    const weakest = run.indexOf(
      run.reduce((least, edge) => (isWeaker(edge, least) ? edge : least)),
    );
    runs.push(run.slice(0, weakest), run.slice(weakest + 1));
  }
  return chains;
}

/** A missing link at the depot counts as instant, since another stop may lead there. */
function canBeServed(instance: Instance, stops: Chain): boolean {
  const stretch = joinStops(instance, stops);
  if (!stretch) return false;
  const travel = (from: number, to: number) => {
    const time = instance.duration[from * instance.size + to];
    return time < Infinity ? time : 0;
  };
  return instance.fleet.some(({ count, capacity, depot, open, close, maxDuration }) => {
    const start = Math.max(stretch.open, open + travel(depot, stops[0]));
    const back = start + stretch.service + travel(stops[stops.length - 1], depot);
    return (
      count > 0 &&
      stretch.demand <= capacity &&
      start <= stretch.close &&
      back <= close &&
      back - start + travel(depot, stops[0]) <= maxDuration
    );
  });
}
