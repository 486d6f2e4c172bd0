import type { Reader, Site } from "./site";
import { didYouMean, quote, simplify } from "./wording";

/** A reader for every field, so that a field added to a type cannot go unvalidated. */
export type Fields<T> = { [Name in keyof T]-?: Reader<NonNullable<T[Name]>> };

/** What other solvers and data sets call our fields. No edit distance would find these. */
const SYNONYMS: Record<string, string[]> = {
  id: ["name"],
  lat: ["latitude"],
  lon: ["lng", "long", "longitude"],
  open: ["ready", "readytime", "earliest", "start", "twearly", "timewindow"],
  close: ["due", "duedate", "duetime", "latest", "end", "twlate"],
  demand: ["weight", "load", "quantity", "amount", "delivery"],
  service: ["servicetime", "serviceduration", "duration"],
  penalty: ["prize", "profit"],
  count: ["number", "available", "numavailable"],
  customers: ["clients", "jobs", "orders", "stops"],
  vehicles: ["fleet", "vehicletypes"],
  distances: ["matrix", "distancematrix"],
  durations: ["times", "durationmatrix", "timematrix"],
  places: ["stops", "locations", "stations"],
  depot: ["garage"],
  drive: ["deadhead", "deadheads", "durations"],
  dutyTypes: ["duties", "shifts", "rules"],
  line: ["route", "routeid"],
  place: ["stop", "stopid", "location"],
  time: ["arrival", "departure"],
  maxDuration: ["maxspread", "spread"],
};

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `null` counts as absent, because that is how most languages write an unset field. */
export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

/** Reads an object into a new one, in the order of `fields`. Other fields are refused. */
export function readRecord<T>(
  fields: Fields<T>,
  required: readonly (keyof T)[] = [],
): Reader<T> {
  const names = Object.keys(fields) as (keyof T & string)[];
  return (value, site) => {
    if (!isRecord(value)) throw site.expected("an object", value);
    for (const name of Object.keys(value)) {
      if (!Object.hasOwn(fields, name) && value[name] !== undefined) {
        throw site.error(`unknown field ${quote(name)}${suggestField(name, names)}`);
      }
    }
    const record: Partial<T> = {};
    for (const name of names) {
      if (!isAbsent(value[name])) {
        record[name] = fields[name](value[name], site.field(name));
      } else if (required.includes(name)) {
        throw site.error(`${quote(name)} is missing`);
      }
    }
    return record as T;
  };
}

function suggestField(name: string, known: string[]): string {
  const synonym = known.find((field) => SYNONYMS[field]?.includes(simplify(name)));
  return didYouMean(synonym ?? name, known) || `; the fields are ${known.join(", ")}`;
}

export function lengthOf(list: unknown): number {
  return Array.isArray(list) ? list.length : 0;
}

export function checkCount(count: number, most: number, site: Site, what = ""): void {
  if (count <= most) return;
  const [given, limit] = [count, most].map((n) => n.toLocaleString("en"));
  const many = what ? `${given} ${what}` : given;
  throw site.error(`${many} are more than the limit of ${limit}`, "too-large");
}

export function readList<T>(readItem: Reader<T>, most = Infinity): Reader<T[]> {
  return (value, site) => {
    if (!Array.isArray(value)) throw site.expected("a list", value);
    checkCount(value.length, most, site);
    // Unlike map, Array.from visits holes.
    return Array.from(value, (item: unknown, index) =>
      readItem(item, site.item(index, isRecord(item) ? item.id : undefined)),
    );
  };
}
