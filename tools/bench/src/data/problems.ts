import { readdirSync } from "node:fs";
import { join, parse } from "node:path";

export interface Problem {
  name: string;
  /** Within the data folder, so that a log outlives a move of the data. */
  file: string;
  customers?: number;
  fleet?: number;
  /** The service day of a GTFS feed. */
  date?: string;
}

/** In natural order, which for CVRPLIB's names is by size. */
export function listProblems(data: string, folder: string, pattern: RegExp): Problem[] {
  return readdirSync(join(data, folder))
    .filter((file) => /\.(txt|vrp|sppcc|json)$/.test(file) && pattern.test(file))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((file) => ({ name: parse(file).name, file: `${folder}/${file}` }));
}

export function solomon(data: string, customers = 100): Problem[] {
  return listProblems(data, "solomon", /^(C|R|RC)\d{3}\./).map(({ file }) =>
    solomonProblem(file, customers),
  );
}

export function solomonProblem(file: string, customers: number): Problem {
  const { name } = parse(file);
  return customers === 100
    ? { name, file }
    : { name: `${name}.${customers}`, file, customers };
}

/** The published costs of these sets are for the k routes in the name. */
export function augerat(data: string, set: "A" | "B"): Problem[] {
  return listProblems(data, "cvrp", new RegExp(`^${set}-n`)).map((problem) => ({
    ...problem,
    fleet: Number(/-k(\d+)/.exec(problem.name)?.[1]),
  }));
}

/** Here the k in the name is no limit. */
export function uchoa(data: string): Problem[] {
  return listProblems(data, "cvrp", /^X-n/);
}

export function homberger(data: string, customers: number): Problem[] {
  return listProblems(data, "homberger", new RegExp(`^[A-Z]+\\d_${customers / 100}_`));
}

export function xml100(data: string): Problem[] {
  return listProblems(data, "xml100", /^XML100_/);
}

export function towns(data: string): Problem[] {
  return listProblems(data, "transit", /^town-/);
}

/** In order of their number of bus trips. */
export function feedDays(): Problem[] {
  return [
    ["trimet-vermont", "2018-02-07"],
    ["sample-feed", "2007-06-05"],
    ["cairns", "2014-06-01"],
    ["cairns", "2014-05-28"],
    ["seattle", "2017-11-22"],
    ["region-nord", "2019-01-02"],
  ].map(([feed, date]) => ({ name: `${feed} ${date}`, file: `gtfs/${feed}.zip`, date }));
}
