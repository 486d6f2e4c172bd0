export interface Tensor {
  readonly data: Float32Array | Int32Array;
  readonly dims: readonly number[];
}

export type Tensors = Record<string, Tensor>;

export interface Signature {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export type Order = { readonly session: number } & (
  | { readonly action: "load"; readonly onnx: Uint8Array }
  | { readonly action: "run"; readonly feeds: Tensors; readonly outputs: string[] }
  | { readonly action: "release" }
);

export interface Results {
  load: Signature;
  /** In the order of the outputs asked for. */
  run: Float32Array[];
  release: undefined;
}

/** The thread answers every order, in turn. */
export type Answer =
  { readonly result: Results[keyof Results] } | { readonly fault: string };
