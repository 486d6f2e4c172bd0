import {
  applyOptions,
  parsePlan as parsePlanFile,
  parseSource,
  type Input,
  type ParseOptions,
  type Source,
} from "@colgen/formats";
import { ColgenError, parsePlan, type Plan, type Problem } from "@colgen/model";
import {
  decodeProblem,
  type CheckRequest,
  type File,
  type ReadOptions,
  type SolveRequest,
} from "@colgen/rpc";

export function readRequestSource({
  input,
  read,
}: Pick<SolveRequest, "input" | "read">): Source {
  if (!input) throw missing('"problem", "transitProblem" or "file"');
  const options = read ? toOptions(read) : {};
  if (input.$case !== "file") {
    return { problem: applyOptions(input.$case, decodeProblem(input), options) };
  }
  const { name, bytes } = toInput(input.value, input.$case);
  return parseSource(name, bytes, options);
}

export function readRequestPlan(
  { candidate, read }: CheckRequest,
  problem: Problem,
): Plan {
  if (!candidate) throw missing('"plan", "transitPlan" or "planFile"');
  if (candidate.$case !== "planFile")
    return parsePlan(candidate.value, problem, candidate.$case);
  const { name, bytes } = toInput(candidate.value, candidate.$case);
  return parsePlanFile(name, bytes, problem, read?.encoding);
}

function toOptions({
  routes,
  rules,
  matrix,
  durations,
  ...rest
}: ReadOptions): ParseOptions {
  return {
    // A choice such as `rounding` is still any string here: its reader validates it.
    ...(rest as ParseOptions),
    matrix: matrix && toInput(matrix, "matrix"),
    durations: durations && toInput(durations, "durations"),
    routes: routes.length > 0 ? routes : undefined,
    rules: rules && toInput(rules, "rules"),
  };
}

function toInput({ name, content }: File, field: string): Input {
  return { name: name || field, bytes: content };
}

function missing(fields: string): ColgenError {
  return new ColgenError("invalid-input", `request: ${fields} is missing`);
}
