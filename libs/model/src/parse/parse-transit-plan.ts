import type { Move, Piece, PlannedDuty, TransitPlan } from "../transit-plan";
import { readPlanDocument } from "./document";
import { isAbsent, isRecord, readList } from "./records";
import { readChoice, readCount, readId } from "./scalars";
import type { Reader, Site } from "./site";

const readKind = readChoice<Move["kind"]>(["pull-out", "segment", "link", "pull-in"]);

/**
 * Takes who drives what from a result or a bare plan. Other fields, such as costs, times
 * and blocks, are dropped: they follow from the duties, and the checker works them out anew.
 */
export const readTransitPlan: Reader<TransitPlan> = (given, site) => {
  const value = readPlanDocument(given, "transit", site);
  return { duties: readList(readDuty)(value.duties, site.field("duties")) };
};

const readDuty: Reader<PlannedDuty> = (value, site) => {
  const field = fieldsOf(value, '"type" and "pieces"', site);
  return { type: field("type", readId), pieces: field("pieces", readList(readPiece)) };
};

const readPiece: Reader<Piece> = (value, site) => ({
  moves: fieldsOf(value, '"moves"', site)("moves", readList(readMove)),
});

const readMove: Reader<Move> = (value, site) => {
  const field = fieldsOf(value, '"kind"', site);
  const kind = field("kind", readKind);
  switch (kind) {
    case "pull-out":
      return { kind, to: field("to", readId) };
    case "segment":
      return { kind, trip: field("trip", readId), index: field("index", readCount) };
    case "link":
      return { kind, from: field("from", readId), to: field("to", readId) };
    case "pull-in":
      return { kind, from: field("from", readId) };
  }
};

/** Reads an object's required fields one by one. */
function fieldsOf(value: unknown, fields: string, site: Site) {
  if (!isRecord(value)) throw site.expected(`an object with ${fields}`, value);
  return <T>(name: string, read: Reader<T>): T => {
    if (isAbsent(value[name])) throw site.error(`"${name}" is missing`);
    return read(value[name], site.field(name));
  };
}
