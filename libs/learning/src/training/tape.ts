import { type Graph, INT64, type Value } from "../onnx/graph";

/** A matrix or a bias, as a stretch of the one vector that holds all parameters. */
export interface Block {
  readonly start: number;
  readonly end: number;
  readonly dims: readonly number[];
}

/** An input of an operation, and how the output's gradient becomes that input's. */
type Rule = [input: Value, pullBack: (gradient: Value) => Value];

/**
 * Adds a network's operations to an ONNX graph, and remembers their derivatives. One
 * description of a network thus yields the exported model and the graph that trains it.
 */
export class Tape {
  readonly blocks = new Map<Value, Block>();
  size = 0;
  /** Every value that depends on a parameter, in the order of computing. */
  private readonly rules = new Map<Value, Rule[]>();

  constructor(
    readonly graph: Graph,
    private readonly fetch: (block: Block) => Value,
  ) {}

  /** x W + b, with new parameters. */
  affine(x: Value, from: number, to: number): Value {
    const weights = this.parameter(from, to);
    const bias = this.parameter(to);
    const { graph } = this;
    return this.record(graph.apply("Gemm", [x, weights, bias]), [
      [x, (g) => graph.apply("Gemm", [g, weights], { transB: 1 })],
      [weights, (g) => graph.apply("Gemm", [x, g], { transA: 1 })],
      [bias, (g) => graph.apply("ReduceSum", [g, graph.integers(0)])],
    ]);
  }

  add(a: Value, b: Value): Value {
    return this.record(this.graph.apply("Add", [a, b]), [
      [a, (g) => g],
      [b, (g) => g],
    ]);
  }

  times(x: Value, factor: number): Value {
    const constant = this.graph.constant(Float32Array.of(factor));
    const multiply = (value: Value) => this.graph.apply("Mul", [value, constant]);
    return this.record(multiply(x), [[x, multiply]]);
  }

  relu(x: Value): Value {
    const { graph } = this;
    const y = graph.apply("Relu", [x]);
    return this.record(y, [
      [x, (g) => graph.apply("Mul", [g, graph.apply("Sign", [y])])],
    ]);
  }

  /** For each edge, the state of the node at its end. */
  spread(states: Value, ends: Value, width: number): Value {
    return this.record(this.graph.apply("Gather", [states, ends]), [
      [states, (g) => this.scatter(g, ends, states, width)],
    ]);
  }

  /** For each of the nodes, the sum of the messages on the edges that end there. */
  collect(messages: Value, ends: Value, nodes: Value, width: number): Value {
    return this.record(this.scatter(messages, ends, nodes, width), [
      [messages, (g) => this.graph.apply("Gather", [g, ends])],
    ]);
  }

  /** The gradient by all parameters, as one vector, given the gradient by `output`. */
  differentiate(output: Value, gradient: Value): Value {
    const { graph } = this;
    const gradients = new Map([[output, gradient]]);
    for (const [value, rules] of [...this.rules].reverse()) {
      for (const [input, pullBack] of rules) {
        const part = pullBack(gradients.get(value)!);
        const earlier = gradients.get(input);
        gradients.set(input, earlier ? graph.apply("Add", [earlier, part]) : part);
      }
    }
    const vectors = [...this.blocks.keys()].map((parameter) =>
      graph.apply("Reshape", [gradients.get(parameter)!, graph.integers(-1)]),
    );
    return graph.apply("Concat", vectors, { axis: 0 });
  }

  private parameter(...dims: number[]): Value {
    const start = this.size;
    this.size += dims.reduce((product, size) => product * size);
    const block = { start, end: this.size, dims };
    const value = this.fetch(block);
    this.blocks.set(value, block);
    return this.record(value, []);
  }

  private record(output: Value, rules: Rule[]): Value {
    const needed = rules.filter(([input]) => this.rules.has(input));
    this.rules.set(output, needed);
    return output;
  }

  private scatter(updates: Value, ends: Value, nodes: Value, width: number): Value {
    const { graph } = this;
    const wide = graph.apply("Cast", [ends], { to: INT64 });
    const indices = graph.apply("Unsqueeze", [wide, graph.integers(1)]);
    const zeros = graph.fill(nodes, width, 0);
    return graph.apply("ScatterND", [zeros, indices, updates], { reduction: "add" });
  }
}
