import { extname } from "node:path";
import {
  ColgenError,
  isTransit,
  parseProblem as validateProblem,
  restrictProblem,
  type Problem,
  type Restrictions,
  type RoutingProblem,
} from "@colgen/model";
import { isFeed, parseFeed, readFeed, type Feed, type FeedOptions } from "./gtfs/feed";
import { looksLikeZip } from "./gtfs/zip";
import { looksLikeJson, parseJson } from "./json/parse-json";
import { readInput } from "./read-input";
import { looksLikeSol } from "./sol/parse-sol";
import { looksLikeSolomon, parseSolomon } from "./solomon";
import { decode, type TextFile } from "./text/decode";
import { inputError } from "./text/input-error";
import { looksLikeVrplib, parseDocument } from "./vrplib/document";
import { toRoutingProblem } from "./vrplib/routing-problem";

export type ParseOptions = Restrictions & FeedOptions;

export interface ReadOptions extends Omit<ParseOptions, "rules"> {
  /** For GTFS: the path of a file of duty types, costs and relief stops. */
  rules?: string;
}

/** A problem, with the rest of its `Feed` if it came from one. */
export type Source = { problem: Problem } & Partial<Omit<Feed, "problem">>;

const OPTIONS = {
  "routing problems": ["customers", "fleet", "rounding"],
  "GTFS feeds": ["date", "depot", "routes", "rules"],
} as const;

/** `P` is the family that the caller expects: the file alone decides what is returned. */
export async function readProblem<P extends Problem = RoutingProblem>(
  path: string,
  options?: ReadOptions,
): Promise<P> {
  return (await readSource(path, options)).problem as P;
}

/** Reads a file, standard input for `-`, or a feed's folder. */
export async function readSource(path: string, given: ReadOptions = {}): Promise<Source> {
  const rules = given.rules === undefined ? undefined : await readInput(given.rules);
  const options = { ...given, rules };
  if (await isFeed(path)) return readFeed(path, forFeed(path, options));
  const { name, bytes } = await readInput(path);
  return parseSource(name, bytes, options);
}

/** Reads a zipped feed or a problem's text. `name` is for messages. */
export function parseSource(
  name: string,
  bytes: Uint8Array,
  options: ParseOptions,
): Source {
  if (looksLikeZip(bytes)) return parseFeed(name, bytes, forFeed(name, options));
  return { problem: parseProblem<Problem>(name, bytes, options) };
}

/** Reads JSON, Solomon or VRPLIB, told apart by content. */
export function parseProblem<P extends Problem = RoutingProblem>(
  name: string,
  bytes: Uint8Array,
  options: ParseOptions = {},
): P {
  const problem = validateProblem(parseAnyFormat(decode(name, bytes)), name);
  return applyOptions(name, problem, options) as P;
}

/** To a problem that is not from a feed. Options that it has no use for are refused. */
export function applyOptions(
  name: string,
  problem: Problem,
  options: ParseOptions,
): Problem {
  if (isTransit(problem)) {
    refuseOptions(
      name,
      options,
      "GTFS feeds",
      "a transit problem, with its trips, depot and rules in it",
    );
    refuseOptions(name, options, "routing problems", "a transit problem");
    return problem;
  }
  refuseOptions(name, options, "GTFS feeds", "a routing problem");
  try {
    return restrictProblem(problem, options);
  } catch (error) {
    throw error instanceof ColgenError ? inputError(name, error.message) : error;
  }
}

function forFeed(name: string, options: ParseOptions): FeedOptions {
  refuseOptions(name, options, "routing problems", "read as a GTFS feed");
  return options;
}

function refuseOptions(
  name: string,
  options: ParseOptions,
  owner: keyof typeof OPTIONS,
  actual: string,
): void {
  const given = OPTIONS[owner].find((option) => options[option] !== undefined);
  if (given)
    throw inputError(name, `--${given} applies to ${owner}, but this is ${actual}`);
}

function parseAnyFormat(file: TextFile): unknown {
  if (looksLikeJson(file)) return parseJson(file);
  if (looksLikeVrplib(file)) return toRoutingProblem(parseDocument(file));
  if (looksLikeSolomon(file)) return parseSolomon(file);
  if (looksLikeSol(file)) throw inputError(file.name, "this is a plan, not a problem");
  // Only to say better what is wrong: a file so named was meant to be JSON.
  if (extname(file.name).toLowerCase() === ".json") return parseJson(file);
  throw inputError(
    file.name,
    'not a problem in a known format: expected JSON (which starts with "{"), ' +
      "Solomon (with VEHICLE and CUSTOMER tables), VRPLIB (with DIMENSION) " +
      "or GTFS (a zip archive or a folder)",
  );
}
