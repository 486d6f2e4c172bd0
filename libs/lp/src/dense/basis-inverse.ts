import type { Sparse } from "../linear-program";

interface Kernel {
  memory: WebAssembly.Memory;
  solveColumn(stride: number, first: number, end: number, out: number): number;
  solveVector(rows: number, stride: number, vector: number, out: number): void;
  solveTransposed(rows: number, stride: number, vector: number, pairs: number): void;
  takeRow(rows: number, stride: number, position: number, pairs: number): number;
  measureRows(rows: number, stride: number, out: number): void;
  price(columns: number, starts: number, pairs: number, out: number): void;
  pivot(rows: number, stride: number, position: number, ...rest: number[]): void;
}

const PAGE = 65536;
const NONE = new Float64Array();

/** A matrix and the explicit inverse of a basis of it, in the memory of kernel/inverse.ts. */
export class BasisInverse {
  /** By basis position: the last column solved, and a second for results. */
  column: Float64Array = NONE;
  product: Float64Array = NONE;
  /** An argument, by row or by position. */
  vector: Float64Array = NONE;
  /** Two numbers by row, and the two by column that `price` makes of them. */
  pairs: Float64Array = NONE;
  priced: Float64Array = NONE;
  private starts: Int32Array = new Int32Array();
  private cells: Float64Array = NONE;
  private rows = 0;
  private stride = 0;
  private readonly kernel: Kernel;

  constructor(module: WebAssembly.Module) {
    this.kernel = new WebAssembly.Instance(module).exports as unknown as Kernel;
  }

  /** The inverse and its saved copy survive for as long as `rows` stays the same. */
  load(rows: number, columns: readonly Sparse[]): void {
    const width = 4 * Math.ceil(rows / 4) || 4;
    const entries = columns.reduce((sum, { indices }) => sum + indices.length, 0);
    const sizes = [
      2 * rows * width,
      width,
      width,
      width,
      2 * width,
      2 * columns.length,
      2 * entries,
    ];
    const bytes = 8 * sizes.reduce((sum, size) => sum + size) + 4 * (columns.length + 1);
    const { memory } = this.kernel;
    if (bytes > memory.buffer.byteLength) {
      memory.grow(Math.ceil((1.5 * bytes - memory.buffer.byteLength) / PAGE));
    }
    let top = 0;
    const [cells, column, product, vector, pairs, priced, values] = sizes.map(
      (size) => new Float64Array(memory.buffer, (top += 8 * size) - 8 * size, size),
    );
    Object.assign(this, {
      cells,
      column,
      product,
      vector,
      pairs,
      priced,
      rows,
      stride: 8 * width,
    });
    vector.fill(0);
    pairs.fill(0);
    const starts = (this.starts = new Int32Array(memory.buffer, top, columns.length + 1));
    const indices = new Int32Array(memory.buffer, values.byteOffset, 4 * entries);
    let entry = 0;
    for (let index = 0; index < columns.length; index++) {
      const sparse = columns[index];
      starts[index] = values.byteOffset + 16 * entry;
      for (let at = 0; at < sparse.indices.length; at++, entry++) {
        indices[4 * entry] = sparse.indices[at];
        values[2 * entry + 1] = sparse.values[at];
      }
    }
    starts[columns.length] = values.byteOffset + 16 * entry;
  }

  /** The inverse of the basis of slacks, whose columns are minus the identity. */
  reset(): void {
    this.cells.fill(0, 0, this.cells.length / 2);
    for (let row = 0; row < this.rows; row++)
      this.cells[row * (this.stride / 8 + 1)] = -1;
  }

  save(): void {
    this.cells.copyWithin(this.cells.length / 2, 0, this.cells.length / 2);
  }

  restore(): void {
    this.cells.copyWithin(0, this.cells.length / 2);
  }

  /** `column` = inverse × a column of the matrix. Returns its squared length. */
  solveColumn(index: number): number {
    const { kernel, stride, starts, column } = this;
    return kernel.solveColumn(
      stride,
      starts[index],
      starts[index + 1],
      column.byteOffset,
    );
  }

  /** `product` = inverse × `vector`. */
  solveVector(): void {
    const { kernel, rows, stride, vector, product } = this;
    kernel.solveVector(rows, stride, vector.byteOffset, product.byteOffset);
  }

  /** The first of `pairs` = `vector` × inverse. */
  solveTransposed(): void {
    const { kernel, rows, stride, vector, pairs } = this;
    kernel.solveTransposed(rows, stride, vector.byteOffset, pairs.byteOffset);
  }

  /** The first of `pairs` = a row of the inverse. Returns its squared length. */
  takeRow(position: number): number {
    return this.kernel.takeRow(this.rows, this.stride, position, this.pairs.byteOffset);
  }

  /** `product` = the squared lengths of the inverse's rows. */
  measureRows(): void {
    this.kernel.measureRows(this.rows, this.stride, this.product.byteOffset);
  }

  price(): void {
    const { kernel, starts, pairs, priced } = this;
    kernel.price(
      starts.length - 1,
      starts.byteOffset,
      pairs.byteOffset,
      priced.byteOffset,
    );
  }

  /** Needs `solveColumn` and `takeRow` first. `weights` names the method to serve. */
  pivot(position: number, weights?: "primal" | "dual"): void {
    const { kernel, rows, stride, column, pairs } = this;
    const product = weights === "dual" ? this.product.byteOffset : 0;
    const transposed = Number(weights === "primal");
    kernel.pivot(
      rows,
      stride,
      position,
      column.byteOffset,
      pairs.byteOffset,
      transposed,
      product,
    );
  }
}
