// The dense simplex method's inner loops. ../src/dense/basis-inverse.ts is their host.
//
// The inverse lies at address 0, column after column, `stride` bytes apart. The stride is
// a multiple of 32, and vectors are padded with zeros to the same length. The matrix is
// by column: `starts` are addresses of entries, each a row (i32) and a value (f64) in 16
// bytes. `pairs` holds two numbers for each row, so that one pass prices two vectors.

const NEGLIGIBLE: f64 = 1e-13;

/** out = inverse × one column of the matrix. Returns its squared length. */
export function solveColumn(stride: usize, first: usize, end: usize, out: usize): f64 {
  for (let at: usize = 0; at < stride; at += 16) v128.store(out + at, f64x2.splat(0));
  for (let entry = first; entry < end; entry += 32) {
    const second = entry + 16 < end ? entry + 16 : entry;
    const one = stride * load<u32>(entry);
    const two = stride * load<u32>(second);
    const a = f64x2.splat(load<f64>(entry, 8));
    const b = f64x2.splat(second == entry ? 0 : load<f64>(second, 8));
    for (let at: usize = 0; at < stride; at += 16) {
      const sum = f64x2.add(
        f64x2.mul(a, v128.load(one + at)),
        f64x2.mul(b, v128.load(two + at)),
      );
      v128.store(out + at, f64x2.add(v128.load(out + at), sum));
    }
  }
  return dot(stride, out, out);
}

/** out = inverse × vector. */
export function solveVector(rows: i32, stride: usize, vector: usize, out: usize): void {
  for (let at: usize = 0; at < stride; at += 16) v128.store(out + at, f64x2.splat(0));
  for (let row = 0; row < rows; row++) {
    const factor = load<f64>(vector + 8 * row);
    if (factor != 0) addMultiple(stride, factor, stride * row, out);
  }
}

/** The first of each pair = vector × inverse. */
export function solveTransposed(
  rows: i32,
  stride: usize,
  vector: usize,
  pairs: usize,
): void {
  for (let row = 0; row < rows; row++) {
    store<f64>(pairs + 16 * row, dot(stride, stride * row, vector));
  }
}

/** The first of each pair = one row of the inverse. Returns its squared length. */
export function takeRow(rows: i32, stride: usize, position: i32, pairs: usize): f64 {
  let length: f64 = 0;
  for (let row = 0; row < rows; row++) {
    const value = load<f64>(stride * row + 8 * position);
    store<f64>(pairs + 16 * row, abs(value) > NEGLIGIBLE ? value : 0);
    length += value * value;
  }
  return length;
}

/** out = the squared length of each row of the inverse. */
export function measureRows(rows: i32, stride: usize, out: usize): void {
  for (let at: usize = 0; at < stride; at += 16) v128.store(out + at, f64x2.splat(0));
  for (let column: usize = 0; column < stride * rows; column += stride) {
    for (let at: usize = 0; at < stride; at += 16) {
      const value = v128.load(column + at);
      v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.mul(value, value)));
    }
  }
}

/** For each column of the matrix, its products with both vectors of `pairs`. */
export function price(columns: i32, starts: usize, pairs: usize, out: usize): void {
  let entry = load<usize>(starts);
  for (let column = 0; column < columns; column++) {
    const end = load<usize>(starts + 4 * column, 4);
    let one = f64x2.splat(0);
    let two = one;
    for (; entry + 16 < end; entry += 32) {
      const a = v128.load(pairs + (load<u32>(entry) << 4));
      const b = v128.load(pairs + (load<u32>(entry, 16) << 4));
      one = f64x2.add(one, f64x2.mul(a, v128.load64_splat(entry, 8)));
      two = f64x2.add(two, f64x2.mul(b, v128.load64_splat(entry, 24)));
    }
    if (entry < end) {
      const a = v128.load(pairs + (load<u32>(entry) << 4));
      one = f64x2.add(one, f64x2.mul(a, v128.load64_splat(entry, 8)));
      entry = end;
    }
    v128.store(out + 16 * column, f64x2.add(one, two));
  }
}

/**
 * Brings `entering`, a solved column, into the basis at `position`, whose row of the
 * inverse is in `pairs`. While each column is in the cache, it also works out what
 * steepest-edge weights need from the old inverse: with `transposed`, entering × inverse
 * as the second of each pair; with `product`, inverse × that row.
 */
export function pivot(
  rows: i32,
  stride: usize,
  position: i32,
  entering: usize,
  pairs: usize,
  transposed: bool,
  product: usize,
): void {
  const reciprocal = 1 / load<f64>(entering + 8 * position);
  if (product) {
    for (let at: usize = 0; at < stride; at += 16)
      v128.store(product + at, f64x2.splat(0));
  }
  for (let row = 0; row < rows; row++) {
    const column = stride * row;
    const value = load<f64>(pairs + 16 * row);
    if (transposed) store<f64>(pairs + 16 * row, dot(stride, column, entering), 8);
    if (value != 0) {
      if (product) addMultiple(stride, value, column, product);
      addMultiple(stride, -value * reciprocal, entering, column);
    }
    store<f64>(column + 8 * position, value * reciprocal);
  }
}

function addMultiple(stride: usize, factor: f64, from: usize, to: usize): void {
  const times = f64x2.splat(factor);
  for (const end = from + stride; from < end; from += 32, to += 32) {
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(times, v128.load(from))));
    v128.store(
      to,
      f64x2.add(v128.load(to, 16), f64x2.mul(times, v128.load(from, 16))),
      16,
    );
  }
}

function dot(stride: usize, a: usize, b: usize): f64 {
  let one = f64x2.splat(0);
  let two = one;
  for (const end = a + stride; a < end; a += 32, b += 32) {
    one = f64x2.add(one, f64x2.mul(v128.load(a), v128.load(b)));
    two = f64x2.add(two, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
  }
  const sum = f64x2.add(one, two);
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}
