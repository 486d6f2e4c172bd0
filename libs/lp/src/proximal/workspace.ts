type Routine = (count: number, ...rest: number[]) => void;

interface Kernel {
  memory: WebAssembly.Memory;
  multiply: Routine;
  multiplyTransposed: Routine;
  assemble: Routine;
  factorise: Routine;
  solveFactored: Routine;
  pack: Routine;
  descend: Routine;
}

/** A matrix by column, with each column's rows rising. */
export interface Matrix {
  readonly rowCount: number;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

const PAGE = 65536;

/** The kernel's memory, dealt out from address 0 for one solve at a time. */
export class Workspace {
  readonly kernel: Kernel;
  private top = 0;

  constructor(module: WebAssembly.Module) {
    this.kernel = new WebAssembly.Instance(module).exports as unknown as Kernel;
  }

  /** Frees everything, and makes room for a copy of the matrix and so many bytes more. */
  reset({ starts, rows }: Matrix, bytes: number): void {
    const { memory } = this.kernel;
    const needed = bytes + 4 * starts.length + 12 * rows.length + 1024;
    if (needed > memory.buffer.byteLength)
      memory.grow(Math.ceil((1.2 * needed - memory.buffer.byteLength) / PAGE));
    this.top = 0;
  }

  /** All zeros. */
  floats(count: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, this.take(8 * count), count).fill(
      0,
    );
  }

  ints(count: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.take(4 * count), count);
  }

  /** Copies the arrays in, and returns their addresses. */
  write(...arrays: ArrayBufferView[]): number[] {
    const bytes = new Uint8Array(this.kernel.memory.buffer);
    return arrays.map(({ buffer, byteOffset, byteLength }) => {
      const address = this.take(byteLength);
      bytes.set(new Uint8Array(buffer, byteOffset, byteLength), address);
      return address;
    });
  }

  take(bytes: number): number {
    const address = this.top;
    this.top += 16 * Math.ceil(bytes / 16);
    return address;
  }
}
