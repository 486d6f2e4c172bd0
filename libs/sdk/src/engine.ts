// What `colgen/engine` exports. All of it is public for good, so it holds no internals.
export {
  ColgenError,
  type Credentials,
  type ErrorCode,
  type Progress,
  type Stats,
} from "@colgen/model";
export {
  createNetwork,
  SINK,
  solvePaths,
  SOURCE,
  type Amounts,
  type ArcOptions,
  type ChosenPath,
  type NetworkBuilder,
  type NetworkOptions,
  type NodeOptions,
  type PathArc,
  type PathNetwork,
  type PathNode,
  type PathOptions,
  type PathProblem,
  type PathResult,
  type PathRow,
  type PathVariable,
} from "@colgen/solver";
