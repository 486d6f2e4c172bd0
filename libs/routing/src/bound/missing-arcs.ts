import type { Arcs } from "./arcs";
import type { Grid } from "./grid";
import type { StateGraph } from "./state-graph";
import type { Table } from "./table";

/** Of the arcs that would lower one customer's costs, those that would lower them most. */
const ARCS_PER_TAIL = 6;

/**
 * The keys of arcs outside `arcs` that would lower some cost in a solved table by more than
 * `tolerance`. Where there are none, the table holds for every route, to that much an arc.
 */
export function findMissingArcs(
  table: Table,
  { graph, grids, arcs }: { graph: StateGraph; grids: readonly Grid[]; arcs: Arcs },
  price: (type: number, tail: number) => Float64Array,
  tolerance: number,
): number[] {
  const { words } = table;
  const count = arcs.nodes - 1;
  const keys: number[] = [];
  const known = new Int32Array(arcs.nodes);
  grids.forEach((grid, index) => {
    const { type, first, last, clock } = grid;
    const rows = graph.emptiest[index].map((state) => table.rowOf(state));
    const hubs = graph.fullest[index].map((state) => table.rowOf(state));
    known.fill(-1);
    for (let tail = 0; tail < count; tail++) {
      if (last[tail] < 0) continue;
      const at = type * arcs.nodes + tail;
      for (let arc = arcs.starts[at]; arc < arcs.starts[at + 1]; arc++)
        known[arcs.head[arc]] = tail;
      const costs = price(type, tail);
      const found: { head: number; gain: number }[] = [];
      let enough = tolerance;
      for (let head = 0; head < count; head++) {
        const shift = known[head] === tail ? Infinity : grid.shift(tail, head);
        if (shift === Infinity) continue;
        const end = Math.min(last[tail], last[head] - shift);
        const cost = costs[head] + enough;
        let gain = 0;
        for (let visit = clock.starts[tail]; visit < clock.starts[tail + 1]; visit++) {
          const next = clock.after(visit, tail, head);
          if (next < 0) break;
          const onward = rows[next] + shift;
          gain = Math.max(
            gain,
            mostGain(words, hubs[visit], onward, first[tail], end, cost),
          );
        }
        if (gain <= 0) continue;
        found.push({ head, gain: gain + enough });
        if (found.length < ARCS_PER_TAIL) continue;
        found.sort((a, b) => b.gain - a.gain).length = ARCS_PER_TAIL;
        enough = found[ARCS_PER_TAIL - 1].gain;
      }
      for (const { head } of found) keys.push(arcs.keyOf(type, tail, head));
      table.work += 80 * clock.starts[count];
    }
  });
  return keys;
}

/** The most that a row exceeds another plus `cost` by, or 0. Both only rise, so most steps are skipped. */
function mostGain(
  words: Float32Array,
  row: number,
  onward: number,
  first: number,
  last: number,
  cost: number,
): number {
  let gain = 0;
  for (let step = first, stride = 32; step <= last;) {
    const limit = words[onward + step] + cost + gain;
    const end = Math.min(last, step + stride);
    if (words[row + end] <= limit) {
      step = end + 1;
      stride = 2 * stride + 1;
    } else if (stride > 0) stride >>= 2;
    else gain = words[row + step] - words[onward + step++] - cost;
  }
  return gain;
}
