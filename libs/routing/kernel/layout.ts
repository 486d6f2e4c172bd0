// A state has a row of f32, by step: the cost from there to the depot. `offset` bytes on lies
// a second row, for the forward passes. A schedule lists records, and names a state again if
// one of its edges is shorter than four steps, so that a block may depend on itself.
//
// Record: row, first step, last step, first edge, end of edges.
// Edge: the head's row plus the shift, cost, last step to take it at, unused.
// Steps are in bytes. `sums` bytes after each edge lies a vector for what is gathered of it.

export const RECORD: usize = 20;
export const EDGE: usize = 16;
export const BLOCK: i32 = 16;
/** Stands for infinity, which would make a difference undefined. */
export const NEVER: f32 = 1e30;

export class Lanes {
  /** All ones in the lanes of a block that are past `last`. */
  @inline static pastLast(block: i32, last: i32): v128 {
    return i32x4.gt_s(i32x4(0, 4, 8, 12), i32x4.splat(last - block));
  }

  /** 2 to the power of x ≤ 0, to five digits, and never less than 2⁻⁶⁰. */
  @inline static exp2(power: v128): v128 {
    const x = f32x4.pmax(power, f32x4.splat(-60));
    const magic = f32x4.splat(12582912);
    const rounded = f32x4.add(x, magic);
    const part = f32x4.sub(x, f32x4.sub(rounded, magic));
    let sum = f32x4.add(
      f32x4.mul(part, f32x4.splat(0.00967077)),
      f32x4.splat(0.05587551),
    );
    sum = f32x4.add(f32x4.mul(part, sum), f32x4.splat(0.24022212));
    sum = f32x4.add(f32x4.mul(part, sum), f32x4.splat(0.69312726));
    sum = f32x4.add(f32x4.mul(part, sum), f32x4.splat(1));
    return i32x4.add(sum, i32x4.shl(rounded, 23));
  }

  /** Of a positive number, by the series of the inverse hyperbolic tangent. */
  @inline static log2(x: v128): v128 {
    const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f3504f3)), 23);
    const near = i32x4.sub(x, i32x4.shl(exponent, 23));
    const one = f32x4.splat(1);
    const ratio = f32x4.div(f32x4.sub(near, one), f32x4.add(near, one));
    const square = f32x4.mul(ratio, ratio);
    let sum = f32x4.add(f32x4.mul(square, f32x4.splat(0.598974)), f32x4.splat(0.9614706));
    sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(2.8853912));
    return f32x4.add(f32x4.convert_i32x4_s(exponent), f32x4.mul(ratio, sum));
  }
}
