import type { Reach } from "../formulation/reach";
import type { Instance } from "../instance";

/**
 * What a route on a grid of load knows of the time of day: the latest of a few opening times
 * that it has waited for. That keeps it from a morning window after an afternoon one, whatever
 * lies between. A visit is a customer with one such time, or the return to the depot.
 */
export interface Clock {
  /** By node, and one more: its first visit. Its later ones follow. */
  readonly starts: Int32Array;
  /** The visit that an arc leads to from one of its tail's, or -1 if it comes too late. */
  after(visit: number, tail: number, head: number): number;
}

const MOST_TIMES = 4;

/** One visit for each node. */
export function stoppedClock(nodes: number): Clock {
  return {
    starts: Int32Array.from({ length: nodes + 1 }, (_, node) => node),
    after: (_visit, _tail, head) => head,
  };
}

export function createClock(instance: Instance, { earliest, latest }: Reach): Clock {
  const { size, depotCount, duration, service } = instance;
  const count = size - depotCount;
  const marks = chooseTimes(instance);
  const times: number[] = [];
  const starts = new Int32Array(count + 2);
  for (let place = depotCount; place < size; place++) {
    const within = marks.filter(
      (time) => time > earliest[place] && time <= latest[place],
    );
    starts[place - depotCount + 1] = times.push(earliest[place], ...within);
  }
  starts[count + 1] = starts[count] + 1;
  return {
    starts,
    after(visit, tail, head) {
      if (head === count) return starts[count];
      const [from, to] = [tail + depotCount, head + depotCount];
      const time = times[visit] + service[from] + duration[from * size + to];
      let next = starts[head];
      while (next + 1 < starts[head + 1] && times[next + 1] <= time) next++;
      return time > latest[to] ? -1 : next;
    },
  };
}

/** Of the opening times that come after some customer has closed, a few that are spread out. */
function chooseTimes({ depotCount, open, close, service }: Instance): number[] {
  const closes = close.subarray(depotCount).toSorted();
  const times = new Set<number>();
  let closed = 0;
  const places = [...open.keys()].slice(depotCount).sort((a, b) => open[a] - open[b]);
  for (const place of places) {
    if (!(closes[closed] < open[place] + service[place])) continue;
    times.add(open[place]);
    while (closes[closed] < open[place] + service[place]) closed++;
  }
  const stride = times.size / (MOST_TIMES + 1);
  const all = [...times];
  return times.size <= MOST_TIMES
    ? all
    : Array.from({ length: MOST_TIMES }, (_, at) => all[Math.floor((at + 1) * stride)]);
}
