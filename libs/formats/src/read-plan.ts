import {
  isTransit,
  parsePlan as validatePlan,
  type PlanOf,
  type Problem,
} from "@colgen/model";
import { looksLikeJson, parseJson } from "./json/parse-json";
import { readInput } from "./read-input";
import { looksLikeSol, parseSol } from "./sol/parse-sol";
import { decode } from "./text/decode";
import { inputError } from "./text/input-error";

export async function readPlan<P extends Problem>(
  path: string,
  problem: P,
  encoding?: string,
): Promise<PlanOf<P>> {
  const { name, bytes } = await readInput(path);
  return parsePlan(name, bytes, problem, encoding);
}

/** Reads result JSON or, for routing, `.sol`. Whether it is valid is the checker's to say. */
export function parsePlan<P extends Problem>(
  name: string,
  bytes: Uint8Array,
  problem: P,
  encoding?: string,
): PlanOf<P> {
  const file = decode(name, bytes, encoding);
  if (looksLikeJson(file)) return validatePlan(parseJson(file), problem, name);
  const unknown = "not a plan in a known format: expected result JSON";
  if (isTransit(problem)) throw inputError(name, `${unknown}, with "duties"`);
  if (looksLikeSol(file)) return parseSol(file, problem) as PlanOf<P>;
  throw inputError(name, `${unknown}, or lines such as "Route #1: 5 3 7"`);
}
