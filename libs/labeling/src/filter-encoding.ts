import { listAt, type Lists } from "./network";
import type { NgEncoding } from "./ng-encoding";

// As in kernel/layout.ts.
const PICK_SIZE = 32;
const PICKED_BITS = 32 * 64;
const NG_PICKS = 16 + 16 * 16;
const CUT_PICKS = NG_PICKS + 2 * PICK_SIZE;
const FILTER_SIZE = CUT_PICKS + 4 * PICK_SIZE;
const NG_SLOTS = 32;
const CUT_SLOTS = 64;

/** A node's heaviest penalty, in the filter's bytes. Two such still fit. */
const HEAVIEST_PENALTY = 120;
/** The dearest arc in scaled cost, which leaves 32 bits room for long paths. */
const DEAREST_ARC = 2 ** 16;

interface Cuts {
  /** By node: the first bit of each cut that it remembers, heaviest first. */
  readonly alive: readonly number[][];
  /** By bit. */
  readonly penalty: Float64Array;
  /** Of any arc or cut. */
  readonly largestCost: number;
}

/** Each node's Filter. A bit that it leaves out only lets more labels pass to the exact test. */
export function encodeFilters(
  neighbours: Lists,
  ng: NgEncoding,
  { alive, penalty, largestCost }: Cuts,
): Uint8Array {
  const filters = new Uint8Array(alive.length * FILTER_SIZE);
  const fields = new DataView(filters.buffer);
  const finest = DEAREST_ARC / (largestCost || 1);
  const pick = (picks: number, slot: number, bit: number) => {
    if (bit >= PICKED_BITS) return;
    const at = picks + PICK_SIZE * (slot >> 4) + (slot & 15);
    filters[at] = bit >> 3;
    filters[at + 16] = 1 << (bit & 7);
  };
  for (let node = 0; node < alive.length; node++) {
    const filter = node * FILTER_SIZE;
    const remembered = listAt(neighbours, node).subarray(0, NG_SLOTS);
    remembered.forEach((other, slot) => pick(filter + NG_PICKS, slot, ng.bit[other]));

    const heaviest = alive[node].slice(0, CUT_SLOTS);
    const scale = Math.min(finest, HEAVIEST_PENALTY / (penalty[heaviest[0]] ?? 0));
    heaviest.forEach((bit, slot) => {
      pick(filter + CUT_PICKS, slot, bit - 64 * ng.words);
      const table = filter + 16 + 16 * (slot >> 2);
      const flag = 1 << (slot & 3);
      const amount = Math.floor(penalty[bit] * scale * (1 - 1e-9));
      for (let nibble = flag; nibble < 2 * flag; nibble++) {
        filters[table + nibble] = Math.min(255, filters[table + nibble - flag] + amount);
      }
    });
    fields.setFloat64(filter, scale, true);
    fields.setInt32(filter + 8, Math.ceil(remembered.length / 8), true);
    fields.setInt32(filter + 12, Math.ceil(heaviest.length / 8), true);
  }
  return filters;
}
