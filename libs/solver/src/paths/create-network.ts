import type {
  ArcOptions,
  NetworkOptions,
  NodeOptions,
  PathArc,
  PathNetwork,
  PathNode,
} from "./path-problem";

/** A network that can still grow. Nodes and arcs may come in any order. */
export interface NetworkBuilder extends PathNetwork {
  addNode(id: string, options?: NodeOptions): NetworkBuilder;
  addArc(from: string, to: string, options?: ArcOptions): NetworkBuilder;
}

/** A network that holds only `SOURCE` and `SINK`. `solvePaths` validates it. */
export function createNetwork(id: string, options: NetworkOptions = {}): NetworkBuilder {
  const nodes: PathNode[] = [];
  const arcs: PathArc[] = [];
  const builder: NetworkBuilder = {
    ...options,
    id,
    nodes,
    arcs,
    addNode(node, fields) {
      nodes.push({ ...fields, id: node });
      return builder;
    },
    addArc(from, to, fields) {
      arcs.push({ ...fields, from, to });
      return builder;
    },
  };
  // Hidden, so that a builder is also plain data: to validate, copy or write as JSON.
  const hidden = { enumerable: false };
  return Object.defineProperties(builder, { addNode: hidden, addArc: hidden });
}
