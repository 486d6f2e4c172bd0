import { extname, resolve } from "node:path";
import {
  formatBlocksCsv,
  formatDutiesCsv,
  formatGeoJson,
  formatSol,
  formatStopsCsv,
  type Source,
} from "@colgen/formats";
import {
  isGeographic,
  isTransit,
  type Result,
  type RoutingProblem,
  type RoutingResult,
  type TransitResult,
} from "@colgen/model";
import {
  cannotWrite,
  prepareOutputFile,
  type InputPaths,
  type OutputFile,
} from "./output-file";
import { formatJson } from "./printable";

export interface PlanFileFlags {
  out?: string[];
  blocks?: string;
}

/** Takes a result of the source's family. */
type Format = (result: Result) => string;

/** Returns the paths not written, because their format cannot say that there is no plan. */
export type PlanWriter = (result: Result) => string[];

/** Checks the files at once, so that no solve is spent on a plan that cannot be saved. */
export function preparePlanFiles(
  { out = [], blocks }: PlanFileFlags,
  source: Source,
  inputs: InputPaths,
): PlanWriter {
  const files: (OutputFile & { format: Format })[] = [];
  for (const path of new Set(out)) {
    const file = { flag: "--out", path };
    files.push({ ...file, format: chooseOutFormat(file, source) });
  }
  if (blocks !== undefined) {
    const file = { flag: "--blocks", path: blocks };
    if (out.some((path) => resolve(path) === resolve(blocks)))
      throw cannotWrite(file, "--out names it too");
    files.push({ ...file, format: chooseBlocksFormat(file, source) });
  }
  const writers = files.map((file) => ({
    ...file,
    write: prepareOutputFile(file, inputs),
  }));

  return (result) => {
    const skipped: string[] = [];
    for (const { path, format, write } of writers) {
      if (result.cost === null && format !== formatJson) skipped.push(path);
      else write(format(result));
    }
    return skipped;
  };
}

function chooseOutFormat(file: OutputFile, { problem, formatTrips }: Source): Format {
  const extension = extensionOf(file);
  if (extension === ".json") return formatJson;
  if (!isTransit(problem)) {
    const format = chooseRoutingFormat(file, problem);
    return (result) => format(problem, result as RoutingResult);
  }
  if (extension === ".csv")
    return (result) => formatDutiesCsv(problem, result as TransitResult);
  if (extension !== ".txt")
    throw cannotWrite(file, "for transit, the name must end in .json, .csv or .txt");
  if (formatTrips) return (result) => formatTrips((result as TransitResult).blocks);
  throw cannotWrite(
    file,
    ".txt is a feed's trips.txt, and the problem is not a GTFS feed; use .json or .csv",
  );
}

function chooseRoutingFormat(file: OutputFile, problem: RoutingProblem) {
  const extension = extensionOf(file);
  if (extension === ".sol") return formatSol;
  if (extension === ".csv") return formatStopsCsv;
  if (extension !== ".geojson")
    throw cannotWrite(
      file,
      "for routing, the name must end in .json, .sol, .csv or .geojson",
    );
  if (isGeographic(problem)) return formatGeoJson;
  throw cannotWrite(
    file,
    "GeoJSON needs lat and lon for every place; use .csv, or --report for a map",
  );
}

function chooseBlocksFormat(file: OutputFile, { problem }: Source): Format {
  if (!isTransit(problem)) throw cannotWrite(file, "a routing problem has no blocks");
  if (extensionOf(file) !== ".csv") throw cannotWrite(file, "the name must end in .csv");
  return (result) => formatBlocksCsv(problem, result as TransitResult);
}

function extensionOf({ path }: OutputFile): string {
  return extname(path).toLowerCase();
}
