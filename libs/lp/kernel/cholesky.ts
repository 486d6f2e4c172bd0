// The normal equations of the interior-point method. ../src/proximal/normal-equations.ts is
// their host.
//
// The lower triangle is held in panels of four rows. A panel runs from its first column
// that is not zero, rounded down to a multiple of four, to the diagonal:
//
//   panel p:  | column 4·first[p]: 4 rows | next column: 4 rows | … | column 4p + 3 |
//
// `bases[p]` is the address that the panel's column 0 would have. The matrix is by column:
// `starts` are positions in `rows` (i32, rising in each column) and `values` (f64).
import { floatAt, intAt, setFloat } from "./arrays";

/** Panels that are worked on together, so that each earlier one is read once for all. */
const GROUP = 8;
/** A pivot that has shrunk to this share of what it was belongs to a dependent row. */
const DEPENDENT: f64 = 1e-15;

/** The address of the 4 × 4 tile where one panel meets the columns of another. */
function tile(bases: usize, panel: i32, other: i32): usize {
  return <usize>intAt(bases, panel) + ((<usize>other) << 7);
}

/** out += matrix × vector. */
export function multiply(
  columns: i32,
  starts: usize,
  rows: usize,
  values: usize,
  vector: usize,
  out: usize,
): void {
  for (let column = 0, at = 0; column < columns; column++) {
    const factor = floatAt(vector, column);
    for (const end = intAt(starts, column + 1); at < end; at++) {
      const row = intAt(rows, at);
      setFloat(out, row, floatAt(out, row) + factor * floatAt(values, at));
    }
  }
}

/** out = vector × matrix. */
export function multiplyTransposed(
  columns: i32,
  starts: usize,
  rows: usize,
  values: usize,
  vector: usize,
  out: usize,
): void {
  for (let column = 0, at = 0; column < columns; column++) {
    let sum: f64 = 0;
    for (const end = intAt(starts, column + 1); at < end; at++)
      sum += floatAt(vector, intAt(rows, at)) * floatAt(values, at);
    setFloat(out, column, sum);
  }
}

/** Adds matrix × diagonal(weights) × matrix transposed to the panels. */
export function assemble(
  columns: i32,
  starts: usize,
  rows: usize,
  values: usize,
  weights: usize,
  bases: usize,
): void {
  for (let column = 0; column < columns; column++) {
    const first = intAt(starts, column);
    const end = intAt(starts, column + 1);
    for (let at = first; at < end; at++) {
      const row = intAt(rows, at);
      const line = <usize>intAt(bases, row >> 2) + ((row & 3) << 3);
      const factor = floatAt(weights, column) * floatAt(values, at);
      for (let other = first; other <= at; other++) {
        const cell = line + ((<usize>intAt(rows, other)) << 5);
        store<f64>(cell, load<f64>(cell) + factor * floatAt(values, other));
      }
    }
  }
}

/** Cholesky's factor, in place. `inverses` gets the reciprocals of its diagonal. */
export function factorise(
  panels: i32,
  firsts: usize,
  bases: usize,
  inverses: usize,
): void {
  for (let row = 0; row < 4 * panels; row++)
    setFloat(inverses, row, floatAt(tile(bases, row >> 2, row >> 2), 5 * (row & 3)));
  for (let group = 0; group < panels; group += GROUP) {
    const end = min(panels, group + GROUP);
    for (let other = 0; other < end; other++) {
      for (let panel = max(group, other); panel < end; panel++) {
        if (intAt(firsts, panel) > other) continue;
        const from = max(intAt(firsts, panel), intAt(firsts, other));
        const target = tile(bases, panel, other);
        subtractProducts(tile(bases, panel, from), tile(bases, other, from), target);
        const pivots = inverses + ((<usize>other) << 5);
        if (panel == other) factoriseTile(target, pivots);
        else divideTile(target, tile(bases, other, other), pivots);
      }
    }
  }
}

/** Takes from a tile the product of the columns before it with those of another panel. */
function subtractProducts(own: usize, other: usize, target: usize): void {
  let a0 = v128.load(target);
  let a1 = v128.load(target, 16);
  let b0 = v128.load(target, 32);
  let b1 = v128.load(target, 48);
  let c0 = v128.load(target, 64);
  let c1 = v128.load(target, 80);
  let d0 = v128.load(target, 96);
  let d1 = v128.load(target, 112);
  for (; own < target; own += 32, other += 32) {
    const top = v128.load(own);
    const bottom = v128.load(own, 16);
    const a = v128.load64_splat(other);
    a0 = f64x2.sub(a0, f64x2.mul(top, a));
    a1 = f64x2.sub(a1, f64x2.mul(bottom, a));
    const b = v128.load64_splat(other, 8);
    b0 = f64x2.sub(b0, f64x2.mul(top, b));
    b1 = f64x2.sub(b1, f64x2.mul(bottom, b));
    const c = v128.load64_splat(other, 16);
    c0 = f64x2.sub(c0, f64x2.mul(top, c));
    c1 = f64x2.sub(c1, f64x2.mul(bottom, c));
    const d = v128.load64_splat(other, 24);
    d0 = f64x2.sub(d0, f64x2.mul(top, d));
    d1 = f64x2.sub(d1, f64x2.mul(bottom, d));
  }
  v128.store(target, a0);
  v128.store(target, a1, 16);
  v128.store(target, b0, 32);
  v128.store(target, b1, 48);
  v128.store(target, c0, 64);
  v128.store(target, c1, 80);
  v128.store(target, d0, 96);
  v128.store(target, d1, 112);
}

/** `pivots` comes with the diagonal as it was at first. */
function factoriseTile(cells: usize, pivots: usize): void {
  for (let column = 0; column < 4; column++) {
    let inverse: f64 = 0;
    for (let row = column; row < 4; row++) {
      let value = floatAt(cells, 4 * column + row);
      for (let before = 0; before < column; before++)
        value -= floatAt(cells, 4 * before + row) * floatAt(cells, 4 * before + column);
      if (row == column && value > DEPENDENT * floatAt(pivots, column))
        inverse = 1 / sqrt(value);
      setFloat(cells, 4 * column + row, value * inverse);
    }
    setFloat(pivots, column, inverse);
  }
}

function divideTile(cells: usize, diagonal: usize, pivots: usize): void {
  for (let column: usize = 0; column < 4; column++) {
    let top = v128.load(cells + 32 * column);
    let bottom = v128.load(cells + 32 * column, 16);
    for (let before: usize = 0; before < column; before++) {
      const factor = v128.load64_splat(diagonal + 32 * before + 8 * column);
      top = f64x2.sub(top, f64x2.mul(v128.load(cells + 32 * before), factor));
      bottom = f64x2.sub(bottom, f64x2.mul(v128.load(cells + 32 * before, 16), factor));
    }
    const inverse = v128.load64_splat(pivots + 8 * column);
    v128.store(cells + 32 * column, f64x2.mul(top, inverse));
    v128.store(cells + 32 * column, f64x2.mul(bottom, inverse), 16);
  }
}

/** Solves the equations for `vector`, in place. A dependent row gets 0. */
export function solveFactored(
  panels: i32,
  firsts: usize,
  bases: usize,
  inverses: usize,
  vector: usize,
): void {
  for (let panel = 0; panel < panels; panel++) {
    const own = vector + ((<usize>panel) << 5);
    const diagonal = tile(bases, panel, panel);
    let top = v128.load(own);
    let bottom = v128.load(own, 16);
    let known = vector + ((<usize>intAt(firsts, panel)) << 5);
    for (
      let at = tile(bases, panel, intAt(firsts, panel));
      at < diagonal;
      at += 32, known += 8
    ) {
      const factor = v128.load64_splat(known);
      top = f64x2.sub(top, f64x2.mul(v128.load(at), factor));
      bottom = f64x2.sub(bottom, f64x2.mul(v128.load(at, 16), factor));
    }
    v128.store(own, top);
    v128.store(own, bottom, 16);
    for (let row = 0; row < 4; row++) {
      let value = floatAt(own, row);
      for (let before = 0; before < row; before++)
        value -= floatAt(diagonal, 4 * before + row) * floatAt(own, before);
      setFloat(own, row, value * floatAt(inverses, 4 * panel + row));
    }
  }
  for (let panel = panels - 1; panel >= 0; panel--) {
    const own = vector + ((<usize>panel) << 5);
    const diagonal = tile(bases, panel, panel);
    for (let row = 3; row >= 0; row--) {
      let value = floatAt(own, row);
      for (let after = row + 1; after < 4; after++)
        value -= floatAt(diagonal, 4 * row + after) * floatAt(own, after);
      setFloat(own, row, value * floatAt(inverses, 4 * panel + row));
    }
    const top = v128.load(own);
    const bottom = v128.load(own, 16);
    let unknown = vector + ((<usize>intAt(firsts, panel)) << 5);
    for (
      let at = tile(bases, panel, intAt(firsts, panel));
      at < diagonal;
      at += 32, unknown += 8
    ) {
      const sum = f64x2.add(
        f64x2.mul(v128.load(at), top),
        f64x2.mul(v128.load(at, 16), bottom),
      );
      store<f64>(
        unknown,
        load<f64>(unknown) - f64x2.extract_lane(sum, 0) - f64x2.extract_lane(sum, 1),
      );
    }
  }
}
