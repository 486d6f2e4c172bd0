import type { Problem } from "../family";
import { readProblemDocument } from "./document";
import { parseRoutingProblem } from "./parse-routing-problem";
import { parseTransitProblem } from "./parse-transit-problem";
import { Site } from "./site";
import { simplify } from "./wording";

const EITHER =
  '"depots" and "customers" for routing, or "places" and "trips" for transit';

/** Fields of one family alone, as `simplify` writes them. */
const ROUTING = ["depots", "customers", "vehicles", "distances"];
const TRANSIT = ["places", "trips", "dutytypes", "drive", "walk"];

/**
 * Validates a problem of either family. The family with more of its fields present reads
 * it, so that a misspelt or stray field is refused by name.
 */
export function parseProblem(given: unknown, source?: string): Problem {
  const site = Site.root(source);
  const value = readProblemDocument(given, EITHER, site);
  const names = Object.keys(value).map(simplify);
  const [routing, transit] = [ROUTING, TRANSIT].map(
    (fields) => fields.filter((field) => names.includes(field)).length,
  );
  if (routing + transit === 0) throw site.error(`a problem needs ${EITHER}`);
  return (transit > routing ? parseTransitProblem : parseRoutingProblem)(value, source);
}
