import type { Family } from "../family";
import { isAbsent, isRecord } from "./records";
import { readText, readVersion } from "./scalars";
import type { Site } from "./site";

/** The field that marks a problem or a plan as its family's. */
const MARKS = {
  routing: { problem: "depots", plan: "routes" },
  transit: { problem: "trips", plan: "duties" },
} as const;

/** The top of a problem or a plan. `fields` says what it should hold. */
function readDocument(
  value: unknown,
  fields: string,
  site: Site,
): Record<string, unknown> {
  if (!isRecord(value)) throw site.expected(`an object with ${fields}`, value);
  // First, since a newer version's fields would otherwise be refused as unknown.
  if (!isAbsent(value.version)) readVersion(value.version, site.field("version"));
  return value;
}

export function readProblemDocument(
  given: unknown,
  fields: string,
  site: Site,
): Record<string, unknown> {
  const { $schema, ...value } = readDocument(given, fields, site);
  // It is for editors, and is not kept.
  if (!isAbsent($schema)) readText($schema, site.field("$schema"));
  const families = Object.values(MARKS);
  if (families.some(({ problem }) => !isAbsent(value[problem]))) return value;
  for (const { problem, plan } of families) {
    if (isAbsent(value[plan])) continue;
    throw site.error(
      `this is a plan, not a problem: it has "${plan}" and no "${problem}"`,
    );
  }
  return value;
}

export function readPlanDocument(
  given: unknown,
  family: Family,
  site: Site,
): Record<string, unknown> {
  const wanted = MARKS[family].plan;
  const value = readDocument(given, `"${wanted}"`, site);
  if (!isAbsent(value[wanted])) return value;
  for (const [name, { problem, plan }] of Object.entries(MARKS)) {
    const has = (field: string) => `it has "${field}" and no "${wanted}"`;
    if (!isAbsent(value[problem]))
      throw site.error(`this is a problem, not a plan: ${has(problem)}`);
    if (!isAbsent(value[plan]))
      throw site.error(`this is a ${name} plan, not a ${family} plan: ${has(plan)}`);
  }
  return value;
}
