import type { Matrix, Workspace } from "./workspace";

/** The shape of a matrix's normal equations, as kernel/cholesky.ts lays them out. */
export interface Envelope {
  readonly firsts: Int32Array;
  readonly bases: Int32Array;
  readonly bytes: number;
  /** What one factorisation and one solve with its products take, in rough nanoseconds. */
  readonly work: { readonly factorise: number; readonly solve: number };
}

export function findEnvelope({ rowCount, starts, rows }: Matrix): Envelope {
  const firsts = Int32Array.from(
    { length: Math.ceil(rowCount / 4) },
    (_, panel) => panel,
  );
  let pairs = 0;
  for (let column = 0; column + 1 < starts.length; column++) {
    const [start, end] = [starts[column], starts[column + 1]];
    pairs += (end - start) ** 2 / 2;
    for (let at = start; at < end; at++)
      firsts[rows[at] >> 2] = Math.min(firsts[rows[at] >> 2], rows[start] >> 2);
  }
  const bases = new Int32Array(firsts.length);
  let [bytes, products] = [0, 0];
  firsts.forEach((first, panel) => {
    bases[panel] = bytes - 128 * first;
    bytes += 128 * (panel + 1 - first);
    products += 32 * (panel + 1 - first) ** 2;
  });
  const work = {
    factorise: 0.12 * products + pairs + bytes / 8,
    solve: bytes / 8 + 2 * rows.length + 20 * starts.length,
  };
  return { firsts, bases, bytes, work };
}

/** A matrix A, and the factor of A × diagonal × Aᵀ. */
export class NormalEquations {
  private readonly kernel: Workspace["kernel"];
  private readonly matrix: number[];
  private readonly factor: number[];
  private readonly cells: Float64Array;
  private readonly byRow: Float64Array;
  private readonly byColumn: Float64Array;

  constructor(
    workspace: Workspace,
    matrix: Matrix,
    readonly envelope: Envelope,
  ) {
    const { firsts, bases, bytes } = envelope;
    const [padded, columns] = [4 * firsts.length, matrix.starts.length - 1];
    workspace.reset(matrix, bytes + 18 * padded + 8 * columns);
    this.kernel = workspace.kernel;
    this.cells = workspace.floats(bytes / 8);
    this.matrix = workspace.write(matrix.starts, matrix.rows, matrix.values);
    this.factor = [...workspace.write(firsts, bases), workspace.take(8 * padded)];
    this.byRow = workspace.floats(padded).subarray(0, matrix.rowCount);
    this.byColumn = workspace.floats(columns);
  }

  /** `sums` += A × `vector`. */
  addProduct(vector: Float64Array, sums: Float64Array): void {
    const { byRow, byColumn } = this;
    byColumn.set(vector);
    byRow.set(sums);
    this.kernel.multiply(
      byColumn.length,
      ...this.matrix,
      byColumn.byteOffset,
      byRow.byteOffset,
    );
    sums.set(byRow);
  }

  /** `vector` × A. The next call overwrites it. */
  transposedProduct(vector: Float64Array): Float64Array {
    const { byRow, byColumn } = this;
    byRow.set(vector);
    this.kernel.multiplyTransposed(
      byColumn.length,
      ...this.matrix,
      byRow.byteOffset,
      byColumn.byteOffset,
    );
    return byColumn;
  }

  /** `ridge` is added to the diagonal. */
  factorise(weights: Float64Array, ridge: number): void {
    const { kernel, byColumn, factor, cells } = this;
    const { bases } = this.envelope;
    cells.fill(0);
    for (let row = 0; row < this.byRow.length; row++)
      cells[bases[row >> 2] / 8 + 4 * row + (row & 3)] = ridge;
    byColumn.set(weights);
    kernel.assemble(byColumn.length, ...this.matrix, byColumn.byteOffset, factor[1]);
    kernel.factorise(bases.length, ...factor);
  }

  /** In place. */
  solve(vector: Float64Array): void {
    const { byRow } = this;
    byRow.set(vector);
    this.kernel.solveFactored(
      this.envelope.bases.length,
      ...this.factor,
      byRow.byteOffset,
    );
    vector.set(byRow);
  }
}
