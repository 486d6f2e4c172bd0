import {
  didYouMean,
  parseRoutingProblem,
  quote,
  type RoutingProblem,
} from "@colgen/model";
import type { Input } from "../read-input";
import { DECIMAL_MARKS } from "../sheet/numbers";
import type { TextFile } from "../text/decode";
import { inputError } from "../text/input-error";
import { assignRoles, type Roles } from "./depots";
import { openStopsGrid, parseChoices } from "./find-table";
import {
  DISTANCE_UNITS,
  DURATION_UNITS,
  TIME_STYLES,
  type StopsOptions,
} from "./options";
import { reviewPositions, surfaceOf, swapAdvice } from "./positions";
import { readStops } from "./read-stops";
import { readTable, type StopsTable } from "./table";
import { readTravel } from "./travel";

/** Reads a workbook's bytes or a CSV file's text. The assumptions say how, one to a line. */
export function parseStops(
  source: Input | TextFile,
  options: StopsOptions,
): { problem: RoutingProblem; assumptions: string[] } {
  checkChoices(source.name, options);
  const choices = parseChoices(options.columns);
  const table = readTable(openStopsGrid(source, choices, options.sheet), choices);
  const { file, assumptions: notes } = table.grid;
  const surface = surfaceOf(table);
  const { stops, hasClocks } = readStops(table, surface, options);
  const roles = assignRoles(file, stops, surface, options.depot, notes);
  const { depots, customers } = roles;
  reviewPositions([...depots, ...customers], swapAdvice(table.columns), notes);
  const travel = readTravel({ file, roles, surface, hasClocks, notes }, options);
  const unplaced = [...depots, ...customers].find(
    ({ place }) => (place.lat ?? place.x) === undefined,
  );
  if (unplaced && !travel.distances)
    throw inputError(unplaced.where, `${quote(unplaced.place.id)} has no position`);
  reviewDemands(table, roles, options);
  const instant = customers.find(({ place }) => place.service === undefined);
  if (instant && table.columns.service) {
    notes.push(`An empty service time is 0, as for ${quote(instant.place.id)}.`);
  }

  const { capacity, fixedCost, maxDuration } = options;
  const problem = {
    depots: depots.map(({ place }) => ({
      ...place,
      demand: undefined,
      service: undefined,
      penalty: undefined,
    })),
    vehicles: depots.map(({ place: { id } }) => ({
      ...(depots.length > 1 ? { id: `vehicle@${id}`, depot: id } : { id: "vehicle" }),
      capacity,
      fixedCost,
      maxDuration,
    })),
    customers: customers.map(({ place }) => place),
    ...travel,
  };
  return { problem: parseRoutingProblem(problem, file), assumptions: notes };
}

/** Through the SDK and gRPC, these can be any text. */
function checkChoices(file: string, options: StopsOptions): void {
  const flags: [string, string | undefined, readonly string[]][] = [
    ["times", options.times, TIME_STYLES],
    ["decimal", options.decimal, DECIMAL_MARKS],
    ["matrix-unit", options.matrixUnit, Object.keys(DISTANCE_UNITS)],
    ["durations-unit", options.durationsUnit, Object.keys(DURATION_UNITS)],
  ];
  for (const [flag, given, known] of flags) {
    if (given === undefined || known.includes(given)) continue;
    const cause = `expected one of ${known.join(", ")}, got ${quote(given)}`;
    throw inputError(file, `--${flag}: ${cause}${didYouMean(given, known)}`);
  }
}

function reviewDemands(
  { grid, columns: { demand } }: StopsTable,
  { customers }: Roles,
  { capacity }: StopsOptions,
): void {
  if (capacity === undefined) {
    if (demand) grid.assumptions.push("A vehicle can carry any load (--capacity).");
    return;
  }
  if (!demand)
    throw inputError(
      grid.file,
      "--capacity needs demands; name their column with --columns demand=HEADING",
    );
  const blank = customers.find(({ place }) => place.demand === undefined);
  if (blank)
    throw inputError(
      blank.where,
      `${demand.label}: is empty; write 0 for a stop with no load`,
    );
}
