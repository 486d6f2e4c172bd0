import {
  isTransit,
  parseRoutingProblem,
  parseTransitProblem,
  type Matrix,
  type Problem,
  type RoutingProblem,
} from "@colgen/model";
import type * as wire from "../gen/colgen/v1/problem";
import type { SolveRequest } from "../gen/colgen/v1/solver";

type TypedInput = Exclude<SolveRequest["input"], { $case: "file" } | undefined>;

/** The problem must be valid: the wire would drop a field that it does not know. */
export function encodeProblem(problem: Problem): TypedInput {
  if (isTransit(problem)) {
    const [drive, walk] = [problem.drive, problem.walk].map(encodeMatrix);
    return { $case: "transitProblem", value: { ...problem, drive, walk } };
  }
  return { $case: "problem", value: encodeRoutingProblem(problem) };
}

export function encodeRoutingProblem(problem: RoutingProblem): wire.RoutingProblem {
  const [distances, durations] = [problem.distances, problem.durations].map(encodeMatrix);
  return { ...problem, distances, durations };
}

export function decodeProblem({ $case, value }: TypedInput): Problem {
  if ($case === "transitProblem") {
    const [drive, walk] = [value.drive, value.walk].map(decodeMatrix);
    return parseTransitProblem({ ...value, drive, walk }, $case);
  }
  return decodeRoutingProblem(value, $case);
}

export function decodeRoutingProblem(
  value: wire.RoutingProblem,
  source: string,
): RoutingProblem {
  const [distances, durations] = [value.distances, value.durations].map(decodeMatrix);
  return parseRoutingProblem({ ...value, distances, durations }, source);
}

function encodeMatrix(matrix: Matrix = []): wire.MatrixRow[] {
  return matrix.map((row) => ({ values: row.map((value) => value ?? Infinity) }));
}

function decodeMatrix(rows: wire.MatrixRow[]): Matrix | undefined {
  if (rows.length === 0) return undefined;
  return rows.map(({ values }) =>
    values.map((value) => (value === Infinity ? null : value)),
  );
}
