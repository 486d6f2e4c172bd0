import type { Instance } from "../instance";

/** Enough to reach several routes from any customer, and little memory at 5,000. */
const WIDTH = 100;
/** What waiting and lateness add to a link's length: Vidal et al. (2013). */
const WAIT_WEIGHT = 0.2;
const LATE_WEIGHT = 1;

/** Each customer's closest other customers, closest first, at customer × width. */
export interface Neighbours {
  readonly width: number;
  /** By distance alone: where to ruin. */
  readonly nearby: Int32Array;
  /** By how well one could follow the other, windows included: where to insert. */
  readonly adjacent: Int32Array;
}

/** Re-planning starts several searches of one instance. */
const known = new WeakMap<Instance, Neighbours>();

export function findNeighbours(instance: Instance): Neighbours {
  const neighbours = known.get(instance) ?? rankBoth(instance);
  known.set(instance, neighbours);
  return neighbours;
}

function rankBoth(instance: Instance): Neighbours {
  const { size, depotCount, timed } = instance;
  const width = Math.max(0, Math.min(WIDTH, size - depotCount - 1));
  const nearby = rank(instance, width, false);
  return { width, nearby, adjacent: timed ? rank(instance, width, true) : nearby };
}

function rank(instance: Instance, width: number, withWindows: boolean): Int32Array {
  const { size, depotCount, distance, symmetric } = instance;
  const lists = new Int32Array(size * width);
  const keys = new Float64Array(width);
  const perTime = withWindows ? distancePerTime(instance) : 0;

  for (let from = depotCount; from < size; from++) {
    const row = from * width;
    let filled = 0;
    for (let to = depotCount; to < size; to++) {
      const out = distance[from * size + to];
      const back = symmetric ? out : distance[to * size + from];
      let key = Math.min(out, back);
      if (to === from || (filled === width && key >= keys[width - 1])) continue;
      if (withWindows) {
        key = Math.min(
          out + perTime * mismatch(instance, from, to),
          back + perTime * mismatch(instance, to, from),
        );
        if (filled === width && key >= keys[width - 1]) continue;
      }
      let at = filled < width ? filled++ : width - 1;
      for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        lists[row + at] = lists[row + at - 1];
      }
      keys[at] = key;
      lists[row + at] = to;
    }
  }
  return lists;
}

/** The waiting and lateness that cannot be avoided when `to` follows `from`. */
function mismatch(instance: Instance, from: number, to: number): number {
  const { size, duration, open, close, service } = instance;
  const gap = service[from] + duration[from * size + to];
  if (gap === Infinity) return 0;
  return (
    WAIT_WEIGHT * Math.max(0, open[to] - gap - close[from]) +
    LATE_WEIGHT * Math.max(0, open[from] + gap - close[to])
  );
}

/** The typical speed, so that the ranking does not depend on the user's units. */
function distancePerTime({ size, distance, duration }: Instance): number {
  const speeds: number[] = [];
  for (let from = 0; from < size; from++) {
    const link = from * size + ((from + 1) % size);
    const speed = distance[link] / duration[link];
    if (speed > 0 && speed < Infinity) speeds.push(speed);
  }
  return speeds.sort((a, b) => a - b)[speeds.length >> 1] ?? 1;
}
