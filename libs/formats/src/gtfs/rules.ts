import {
  didYouMean,
  parseTransitProblem,
  quote,
  type DutyType,
  type TransitProblem,
} from "@colgen/model";
import { parseJson } from "../json/parse-json";
import type { Input } from "../read-input";
import { decode } from "../text/decode";
import { inputError } from "../text/input-error";
import type { Speeds } from "./speeds";

/** What `--rules` may say. Whatever it leaves out has a default. */
export interface Rules {
  /** What messages call the file. */
  file: string;
  dutyTypes?: DutyType[];
  busCost?: number;
  costPerMinute?: number;
  reliefStops?: string[];
  speeds?: Partial<Speeds>;
  samePlaceMetres?: number;
  depot?: string;
}

type Fields = Record<string, unknown>;

const PROBLEM_FIELDS = ["version", "dutyTypes", "busCost", "costPerMinute"];
const FEED_FIELDS = ["reliefStops", "speeds", "samePlaceMetres", "depot"];

/** Wide enough for any real value, and narrow enough to catch a wrong unit. */
const RANGES = {
  drive: [1, 200],
  walk: [1, 200],
  detour: [1, 10],
  samePlaceMetres: [0, 5000],
} as const;

const EMPTY_PROBLEM: TransitProblem = {
  places: [{ id: "depot", x: 0, y: 0 }],
  depot: "depot",
  trips: [],
  dutyTypes: [{ id: "any" }],
};

export function parseRules(input?: Input, encoding?: string): Rules {
  if (!input) return { file: "--rules" };
  const file = input.name;
  const json = parseJson(decode(file, input.bytes, encoding));
  // First, since a newer version's fields would otherwise be refused as unknown.
  parseTransitProblem(
    { ...EMPTY_PROBLEM, version: (json as Fields | null)?.version },
    file,
  );
  const known = [...PROBLEM_FIELDS, ...FEED_FIELDS];
  const { reliefStops, speeds, samePlaceMetres, depot, ...shared } = readFields(
    json,
    known,
    file,
  );
  // These mean what they do in a problem, and so are validated as part of one.
  const problem = parseTransitProblem({ ...EMPTY_PROBLEM, ...shared }, file);
  const optional = <T>(value: unknown, read: (value: unknown) => T) =>
    value === undefined ? undefined : read(value);
  return {
    file,
    dutyTypes: optional(shared.dutyTypes, () => problem.dutyTypes),
    busCost: problem.busCost,
    costPerMinute: problem.costPerMinute,
    reliefStops: optional(reliefStops, (ids) => readIds(ids, `${file}: reliefStops`)),
    speeds: optional(speeds, (value) => readSpeeds(value, `${file}: speeds`)),
    samePlaceMetres: optional(samePlaceMetres, (value) =>
      readNumber(value, RANGES.samePlaceMetres, `${file}: samePlaceMetres`),
    ),
    depot: optional(depot, (id) => readId(id, `${file}: depot`)),
  };
}

/** `null` counts as absent, as it does in a problem. */
function readFields(value: unknown, known: string[], where: string): Fields {
  const fields = `the fields are ${known.join(", ")}`;
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw inputError(where, `expected an object; ${fields}`);
  }
  const unknown = Object.keys(value).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, known) || `; ${fields}`;
    throw inputError(where, `unknown field ${quote(unknown)}${hint}`);
  }
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== null));
}

function readSpeeds(value: unknown, where: string): Partial<Speeds> {
  const names = ["drive", "walk", "detour"] as const;
  const fields = readFields(value, [...names], where);
  const speeds: Partial<Speeds> = {};
  for (const name of names.filter((name) => name in fields)) {
    speeds[name] = readNumber(fields[name], RANGES[name], `${where}.${name}`);
  }
  return speeds;
}

function readNumber(
  value: unknown,
  [least, most]: readonly [number, number],
  where: string,
): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw inputError(where, `expected a number from ${least} to ${most}`);
}

function readIds(value: unknown, where: string): string[] {
  if (!Array.isArray(value)) throw inputError(where, "expected a list of stop ids");
  return value.map((id, index) => readId(id, `${where}[${index}]`));
}

function readId(value: unknown, where: string): string {
  if (typeof value === "string" || Number.isSafeInteger(value))
    return String(value).trim();
  throw inputError(where, "expected a stop id, in quotes");
}
