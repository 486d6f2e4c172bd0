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
import { parseFeed, readFeed, type Feed, type FeedOptions } from "./gtfs/feed";
import { isFolder } from "./gtfs/folder";
import { looksLikeJson, parseJson } from "./json/parse-json";
import { readInput, type Input } from "./read-input";
import { hasStopsOption, refuseOptions } from "./refuse-options";
import { isWorkbook } from "./sheet/workbook";
import { looksLikeSol } from "./sol/parse-sol";
import { looksLikeSolomon, parseSolomon } from "./solomon";
import { looksLikeStops } from "./stops/find-table";
import type { StopsOptions } from "./stops/options";
import { parseStops } from "./stops/parse-stops";
import { decode, type TextFile } from "./text/decode";
import { inputError } from "./text/input-error";
import { looksLikeVrplib, parseDocument } from "./vrplib/document";
import { toRoutingProblem } from "./vrplib/routing-problem";
import { looksLikeZip } from "./zip/archive";

export type ParseOptions = Restrictions & FeedOptions & StopsOptions;

export interface ReadOptions extends Omit<
  ParseOptions,
  "rules" | "matrix" | "durations"
> {
  /** For GTFS: the path of a file of duty types, costs and relief stops. */
  rules?: string;
  /** For stops: the path of a table of distances, or of an OSRM table reply. */
  matrix?: string;
  /** For stops: the path of a table of travel times. */
  durations?: string;
}

/** A problem, with the rest of its `Feed` if it came from one. Stops have `assumptions` too. */
export type Source = { problem: Problem } & Partial<Omit<Feed, "problem">>;

/** `P` is the family that the caller expects: the file alone decides what is returned. */
export async function readProblem<P extends Problem = RoutingProblem>(
  path: string,
  options?: ReadOptions,
): Promise<P> {
  return (await readSource(path, options)).problem as P;
}

/** Reads a file, standard input for `-`, or a feed's folder. */
export async function readSource(path: string, given: ReadOptions = {}): Promise<Source> {
  const options = await loadFiles(given);
  if (path !== "-" && (await isFolder(path)))
    return readFeed(path, forFeed(path, options));
  const { name, bytes } = await readInput(path);
  return parseSource(name, bytes, options);
}

/** Reads an earlier problem with the options of today's, which may be of another format. */
export async function readEarlierSource(
  path: string,
  given: ReadOptions,
): Promise<Source> {
  const { name, bytes } = await readInput(path);
  const { customers, fleet, rounding, encoding } = given;
  const isStops =
    isWorkbook(name, bytes) || holdsStops(decode(name, bytes, encoding), given);
  const options = isStops
    ? await loadFiles(given)
    : { customers, fleet, rounding, encoding };
  return parseSource(name, bytes, options);
}

async function loadFiles(given: ReadOptions): Promise<ParseOptions> {
  const load = async (path?: string) => (path === undefined ? path : readInput(path));
  return {
    ...given,
    rules: await load(given.rules),
    matrix: await load(given.matrix),
    durations: await load(given.durations),
  };
}

/** Reads a problem in any format, told apart by content. `name` is for messages. */
export function parseSource(
  name: string,
  bytes: Uint8Array,
  options: ParseOptions,
): Source {
  if (isWorkbook(name, bytes)) return fromStops({ name, bytes }, options);
  if (looksLikeZip(bytes)) return parseFeed(name, bytes, forFeed(name, options));
  const file = decode(name, bytes, options.encoding);
  if (holdsStops(file, options)) return fromStops(file, options);
  const problem = validateProblem(parseAnyFormat(file), name);
  return { problem: applyOptions(name, problem, options) };
}

/** As `parseSource`, for a caller that has no use for the assumptions. */
export function parseProblem<P extends Problem = RoutingProblem>(
  name: string,
  bytes: Uint8Array,
  options: ParseOptions = {},
): P {
  return parseSource(name, bytes, options).problem as P;
}

function holdsStops(file: TextFile, options: ReadOptions | ParseOptions): boolean {
  // A title may start with a bracket, and only its file's name tells it from JSON.
  const isNamedSo = /\.[ct]sv$/i.test(file.name);
  if (looksLikeJson(file) && !(isNamedSo && /^\s*\[\p{L}/u.test(file.text))) return false;
  const others = [looksLikeVrplib, looksLikeSolomon, looksLikeSol];
  if (others.some((looksLike) => looksLike(file)))
    return isNamedSo && looksLikeStops(file);
  return isNamedSo || hasStopsOption(options) || looksLikeStops(file);
}

function fromStops(file: Input | TextFile, options: ParseOptions): Source {
  refuseOptions(file.name, options, "a spreadsheet of stops", ["GTFS feeds"]);
  const { problem, assumptions } = parseStops(file, options);
  return { problem: restrict(file.name, problem, options), assumptions };
}

/** To a problem that is whole in itself. Options that it has no use for are refused. */
export function applyOptions(
  name: string,
  problem: Problem,
  options: ParseOptions,
): Problem {
  const others = [
    "GTFS feeds",
    "GTFS feeds and spreadsheets of stops",
    "spreadsheets of stops",
  ] as const;
  if (isTransit(problem)) {
    refuseOptions(
      name,
      options,
      "a transit problem, with its trips, depot and rules in it",
      others,
    );
    refuseOptions(name, options, "a transit problem", ["routing problems"]);
    return problem;
  }
  refuseOptions(name, options, "a routing problem", others);
  return restrict(name, problem, options);
}

function restrict(name: string, problem: RoutingProblem, options: Restrictions) {
  try {
    return restrictProblem(problem, options);
  } catch (error) {
    throw error instanceof ColgenError ? inputError(name, error.message) : error;
  }
}

function forFeed(name: string, options: ParseOptions): FeedOptions {
  refuseOptions(name, options, "read as a GTFS feed", [
    "routing problems",
    "spreadsheets of stops",
  ]);
  return options;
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
      "a CSV or xlsx of stops (with a row of column names), " +
      "Solomon (with VEHICLE and CUSTOMER tables), VRPLIB (with DIMENSION) " +
      "or GTFS (a zip archive or a folder)",
  );
}
