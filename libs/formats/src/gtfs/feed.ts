import type { Block, TransitProblem } from "@colgen/model";
import { readInput, type Input } from "../read-input";
import { buildProblem } from "./build-problem";
import type { FeedFiles } from "./feed-files";
import { isFolder, readFolder } from "./folder";
import { formatTrips } from "./format-trips";
import { parseRules } from "./rules";
import { readTimetable } from "./timetable";
import { unzipFeed } from "./zip";

export interface FeedOptions {
  /** The service day, as 2014-05-28 or 20140528. Without it, the error names some. */
  date?: string;
  /** A stop id, or `lat,lon`. It overrides the depot in `rules`. */
  depot?: string;
  /** Ids or short names. Default: every bus route. */
  routes?: string[];
  /** JSON: see docs/gtfs.md. */
  rules?: Input;
  /** The code page of text that is not Unicode. Default: windows-1252. */
  encoding?: string;
}

export interface Feed {
  problem: TransitProblem;
  /** What the feed does not say or was left out, and how to change it. One to a line. */
  assumptions: string[];
  /** The feed's trips.txt, with `block_id` filled in for the trips of these blocks. */
  formatTrips(blocks: Block[]): string;
}

/** Reads one service day of a GTFS feed, zipped or as a folder. */
export async function readFeed(path: string, options: FeedOptions = {}): Promise<Feed> {
  if (await isFolder(path)) return toFeed(await readFolder(path), options);
  const { name, bytes } = await readInput(path);
  return parseFeed(name, bytes, options);
}

/** `name` is for messages. */
export function parseFeed(
  name: string,
  zipBytes: Uint8Array,
  options: FeedOptions = {},
): Feed {
  return toFeed(unzipFeed(name, zipBytes), options);
}

function toFeed(files: FeedFiles, options: FeedOptions): Feed {
  const { encoding } = options;
  const rules = parseRules(options.rules, encoding);
  const timetable = readTimetable({ ...files, encoding }, options.date, options.routes);
  const { problem, assumptions } = buildProblem(timetable, rules, options.depot);
  const { tripsTable, day, runs } = timetable;
  const sources = runs.map(({ id, tripId }) => ({ id, tripId }));
  return {
    problem,
    assumptions: [...timetable.assumptions, ...assumptions],
    formatTrips: (blocks) => formatTrips(tripsTable, day, sources, blocks),
  };
}
