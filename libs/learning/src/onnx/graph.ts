import type { FeatureNames } from "../manifest";
import { EDGE_ITEM, EDGE_ROW, ITEMS, ROWS, SCORES } from "../tensors";

/** The name of a tensor in the graph. */
export type Value = string;

/** A number is an integer attribute. */
export type Attribute = number | string | Int32Array | Float32Array | string[];

export interface Node {
  readonly operator: string;
  readonly inputs: readonly Value[];
  readonly output: Value;
  readonly attributes: Record<string, Attribute>;
}

/** ONNX's codes for the types of elements. */
export const FLOAT = 1;
export const INT32 = 6;
export const INT64 = 7;

export interface Port {
  readonly name: Value;
  readonly type: number;
  /** A name stands for a size that varies. */
  readonly dims: readonly (number | string)[];
}

export interface Constant {
  readonly name: Value;
  readonly data: Float32Array | BigInt64Array;
  readonly dims: readonly number[];
}

export const ITEM_COUNT = "item_count";
const EDGE_COUNT = "edge_count";

/** An ONNX graph under construction. It starts with the inputs that every model has. */
export class Graph {
  readonly nodes: Node[] = [];
  readonly constants: Constant[] = [];
  readonly inputs: Port[] = [];
  readonly outputs: Port[] = [];

  constructor({ items, rows }: FeatureNames) {
    this.input(ITEMS, FLOAT, [ITEM_COUNT, items.length]);
    if (!rows) return;
    this.input(ROWS, FLOAT, ["row_count", rows.length]);
    this.input(EDGE_ITEM, INT32, [EDGE_COUNT]);
    this.input(EDGE_ROW, INT32, [EDGE_COUNT]);
  }

  input(name: string, type: number, dims: Port["dims"]): Value {
    this.inputs.push({ name, type, dims });
    return name;
  }

  /** Gives the value out as a vector. */
  output(name: string, value: Value, length: number | string): void {
    const inputs = [value, this.integers(-1)];
    this.nodes.push({ operator: "Reshape", inputs, output: name, attributes: {} });
    this.outputs.push({ name, type: FLOAT, dims: [length] });
  }

  outputScores(value: Value): void {
    this.output(SCORES, value, ITEM_COUNT);
  }

  apply(operator: string, inputs: Value[], attributes: Node["attributes"] = {}): Value {
    const output = `${operator}_${this.nodes.length}`;
    this.nodes.push({ operator, inputs, output, attributes });
    return output;
  }

  constant(data: Constant["data"], dims: readonly number[] = [data.length]): Value {
    const name = `constant_${this.constants.length}`;
    this.constants.push({ name, data, dims });
    return name;
  }

  integers(...values: number[]): Value {
    return this.constant(BigInt64Array.from(values, BigInt));
  }

  /** The value, `width` times for each row of the matrix. */
  fill(matrix: Value, width: number, value: number): Value {
    const height = this.apply("Shape", [matrix], { end: 1 });
    const shape = this.apply("Concat", [height, this.integers(width)], { axis: 0 });
    const zeros = this.apply("ConstantOfShape", [shape]);
    if (value === 0) return zeros;
    return this.apply("Add", [zeros, this.constant(Float32Array.of(value))]);
  }
}
