// Coordinate descent on the augmented Lagrangian. ../src/proximal/descent.ts is its host.
//
// The duals lie at address 0, and past them one more that is always 0. Each column is one
// record, so that a visit reads a few neighbouring cache lines:
//
//   | Record | addresses of the duals whose coefficient is 1, padded to fours | others |
//
// Each of the others is an address and, 8 bytes on, a coefficient.
import { floatAt, intAt } from "./arrays";

const HEADER: usize = 48;

@unmanaged
class Record {
  cost: f64;
  value: f64;
  range: f64;
  /** 1 over the column's squared length. */
  compliance: f64;
  /** At the last visit. */
  reducedCost: f64;
  others: usize;
  end: usize;
}

/** Writes a record for each column of a matrix, from `top` on, and lists their addresses. */
export function pack(
  columns: i32,
  starts: usize,
  rows: usize,
  values: usize,
  rowCount: i32,
  list: usize,
  top: usize,
): void {
  for (let column = 0; column < columns; column++) {
    const record = changetype<Record>(top);
    const end = intAt(starts, column + 1);
    store<usize>(list + 4 * column, top);
    let length: f64 = 0;
    top += HEADER;
    for (let at = intAt(starts, column); at < end; at++) {
      length += floatAt(values, at) * floatAt(values, at);
      if (floatAt(values, at) != 1) continue;
      store<u32>(top, intAt(rows, at) << 3);
      top += 4;
    }
    for (; top & 15; top += 4) store<u32>(top, rowCount << 3);
    record.others = top;
    for (let at = intAt(starts, column); at < end; at++) {
      if (floatAt(values, at) == 1) continue;
      store<u32>(top, intAt(rows, at) << 3);
      store<f64>(top, floatAt(values, at), 8);
      top += 16;
    }
    record.end = top;
    record.compliance = 1 / (length > 0 ? length : 1);
  }
}

/**
 * Moves each listed column in turn to its best value, and the duals with it: they fall by
 * `penalty` for each unit that a row gains. `zero` is the address of the dual that is 0.
 */
export function descend(count: i32, list: usize, penalty: f64, zero: usize): void {
  const give = 1 / penalty;
  for (const last = list + 4 * count; list < last; list += 4) {
    const record = load<Record>(list);
    const first = changetype<usize>(record) + HEADER;
    const others = record.others;
    const end = record.end;
    let one: f64 = 0;
    let two: f64 = 0;
    for (let at = first; at < others; at += 16) {
      one += load<f64>(load<u32>(at)) + load<f64>(load<u32>(at, 4));
      two += load<f64>(load<u32>(at, 8)) + load<f64>(load<u32>(at, 12));
    }
    for (let at = others; at < end; at += 16)
      one += load<f64>(load<u32>(at)) * load<f64>(at, 8);
    const reducedCost = record.cost - one - two;
    record.reducedCost = reducedCost;

    const before = record.value;
    let value = before - reducedCost * record.compliance * give;
    value = value > 0 ? (value < record.range ? value : record.range) : 0;
    if (value == before) continue;
    record.value = value;
    const fall = penalty * (value - before);
    for (let at = first; at < others; at += 16) {
      lower(load<u32>(at), fall);
      lower(load<u32>(at, 4), fall);
      lower(load<u32>(at, 8), fall);
      lower(load<u32>(at, 12), fall);
    }
    for (let at = others; at < end; at += 16)
      lower(load<u32>(at), fall * load<f64>(at, 8));
    store<f64>(zero, 0);
  }
}

function lower(dual: usize, by: f64): void {
  store<f64>(dual, load<f64>(dual) - by);
}
