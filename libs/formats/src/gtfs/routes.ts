import { didYouMean, quote } from "@colgen/model";
import { inputError } from "../text/input-error";
import { indexRows, type Table } from "./table";
import { list } from "./wording";

export interface Route {
  id: string;
  shortName: string;
  /** What riders call it. */
  line: string;
  agency: string;
  mode: string;
}

export const BUS = "bus";

/** Ranges of route_type: the reference's, then the extended types. */
const MODES: [mode: string, first: number, last: number][] = [
  ["tram", 0, 0],
  ["rail", 1, 2],
  [BUS, 3, 3],
  ["ferry", 4, 4],
  [BUS, 11, 11],
  ["rail", 100, 199],
  [BUS, 200, 209],
  ["rail", 400, 499],
  [BUS, 700, 716],
  [BUS, 800, 800],
  ["tram", 900, 999],
  ["ferry", 1000, 1099],
  ["ferry", 1200, 1200],
];

/** By route_id. */
export function readRoutes(table: Table): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const [id, row] of indexRows(table, "route_id", ["route_type"])) {
    const type = row.whole("route_type");
    const known = MODES.find(([, first, last]) => type >= first && type <= last);
    const shortName = row.get("route_short_name");
    routes.set(id, {
      id,
      shortName,
      line: shortName || row.get("route_long_name") || id,
      agency: row.get("agency_id"),
      mode: known?.[0] ?? `route_type ${type}`,
    });
  }
  return routes;
}

/** The bus routes that `names` gives by id or else by short name; without names, all. */
export function chooseRoutes(
  file: string,
  routes: Route[],
  names: string[] = [],
): Set<Route> {
  const buses = routes.filter(({ mode }) => mode === BUS);
  if (buses.length === 0) {
    const modes = list([...new Set(routes.map(({ mode }) => mode))]);
    throw inputError(file, `there is no bus route${modes && `, only ${modes}`}`);
  }
  const named = (name: string) => {
    const byId = buses.filter(({ id }) => id === name);
    const found = byId.length ? byId : buses.filter((bus) => bus.shortName === name);
    if (name !== "" && found.length > 0) return found;
    const other = routes.find(({ id, line }) => id === name || line === name);
    if (other && other.mode !== BUS) {
      throw inputError(
        file,
        `--routes: ${quote(name)} is ${other.mode}, not a bus route`,
      );
    }
    const known = [...new Set(buses.map(({ id, shortName }) => shortName || id))];
    const hint = didYouMean(name, known) || `; the bus routes are ${list(known)}`;
    throw inputError(file, `--routes: no id or short name is ${quote(name)}${hint}`);
  };
  return new Set(names.length ? names.flatMap((name) => named(name.trim())) : buses);
}
