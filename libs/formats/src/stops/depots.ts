import { didYouMean, listFirst, quote } from "@colgen/model";
import { claimId } from "../gtfs/claim-id";
import { toNumber } from "../sheet/numbers";
import { inputError } from "../text/input-error";
import { NAMES_SHOWN } from "./find-table";
import { fold } from "./headings";
import { splitPair, toGlobe, type Position, type Surface } from "./positions";
import { nameKey, type Stop } from "./stop";

export const DEPOT_WORD = /^(depot|warehouse|hub|base|lager|entrepot|deposito|almacen)$/;

export interface Roles {
  /** Every stop, in the order of a matrix that has no names. */
  listed: Stop[];
  depots: Stop[];
  customers: Stop[];
}

export function assignRoles(
  file: string,
  stops: Stop[],
  surface: Surface,
  given: string | undefined,
  notes: string[],
): Roles {
  const marked = stops.filter(({ isMarked }) => isMarked);
  const own = marked.length > 0 ? marked : guessDepot(stops);
  const depots = given === undefined ? own : [findDepot(file, stops, surface, given)];
  if (depots.length === 0) {
    throw inputError(
      file,
      'cannot tell which row is the depot; name one row "Depot", or give --depot with ' +
        `a stop's name or a position, as in --depot ${quote(stops[0].place.id)}`,
    );
  }
  for (const { place, where } of depots) {
    const field = orderOf(place);
    if (field)
      throw inputError(
        where,
        `${quote(place.id)} is the depot, which can have no ${field}, but has ${place[field]}; empty that cell, or give another --depot`,
      );
  }
  const names = (some: Stop[]) =>
    listFirst(some, NAMES_SHOWN, ", ", ({ place }) => quote(place.id));
  if (given === undefined)
    notes.push(`Routes start and end at ${names(depots)} (--depot).`);
  // A row that is only guessed to be a depot, by its number, stays a stop. So does one with an order.
  const unused = own.filter(
    (stop) =>
      !depots.includes(stop) &&
      !orderOf(stop.place) &&
      (stop.isMarked || isCalledDepot(stop)),
  );
  if (unused.length > 0)
    notes.push(`Left out the depot ${names(unused)}, since --depot names another.`);
  const others = new Set([...depots, ...unused]);
  return {
    listed: stops.includes(depots[0]) ? stops : [...depots, ...stops],
    depots,
    customers: stops.filter((stop) => !others.has(stop)),
  };
}

/** The first field that only a customer can have. */
function orderOf(place: Stop["place"]) {
  return (["demand", "service", "penalty"] as const).find((name) => place[name]);
}

function isCalledDepot({ place, name }: Stop): boolean {
  return [place.id, name].some((text) => DEPOT_WORD.test(fold(text)));
}

/** "Home Depot" may be a customer, so a looser match must also be the first row and order nothing. */
function guessDepot(stops: Stop[]): Stop[] {
  const called = stops.filter(isCalledDepot);
  if (called.length > 0) return called.length === 1 ? called : [];
  const mentions = ({ place, name }: Stop) =>
    /\b(depot|warehouse)\b/i.test(`${place.id} ${name}`);
  const [first, ...rest] = stops;
  const isLikely = first.place.id === "0" || mentions(first);
  const hasRival = rest.some((stop) => mentions(stop) && !stop.place.demand);
  return isLikely && !hasRival && !first.place.demand ? [first] : [];
}

function findDepot(file: string, stops: Stop[], surface: Surface, given: string): Stop {
  const exact = stops.find(({ place }) => place.id === given);
  const alike = stops.filter(({ place, name }) =>
    [place.id, name].some((text) => text && nameKey(text) === nameKey(given)),
  );
  if (exact || alike.length === 1) return exact ?? alike[0];
  if (alike.length > 1)
    throw inputError(
      file,
      `--depot: several stops are called ${quote(given)}; give an id`,
    );
  const ids = new Set(stops.map(({ place }) => place.id));
  const where = `${file}: --depot`;
  const position = toPosition(given, surface, where);
  if (!position)
    throw inputError(where, `there is no stop ${quote(given)}${didYouMean(given, ids)}`);
  return {
    place: { id: claimId("depot", ids), ...position },
    where,
    name: "",
    isMarked: true,
  };
}

function toPosition(text: string, surface: Surface, where: string): Position | undefined {
  const pair = splitPair(text);
  if (!pair || !surface) return undefined;
  if (surface === "globe") return toGlobe(pair, where, "write the latitude first");
  const [x, y] = pair.map((half) => toNumber(half, "point"));
  return x === undefined || y === undefined ? undefined : { x, y };
}
