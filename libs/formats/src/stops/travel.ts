import type { Matrix, RoutingProblem } from "@colgen/model";
import { looksLikeJson } from "../json/parse-json";
import type { Input } from "../read-input";
import type { Grid } from "../sheet/grid";
import { isWorkbook, openWorkbook } from "../sheet/workbook";
import { decode } from "../text/decode";
import { inputError } from "../text/input-error";
import type { Roles } from "./depots";
import { findShape } from "./matrix-shape";
import { openMatrixCsv, readMatrixTable } from "./matrix-table";
import { checkDefaultUnit } from "./matrix-unit";
import { DISTANCE_UNITS, DURATION_UNITS, type StopsOptions } from "./options";
import { readOsrm, type Travel } from "./osrm";
import type { Surface } from "./positions";

/** In km/h, as for any problem with latitudes and longitudes. */
const USUAL_SPEED = 40;

interface Setting {
  file: string;
  roles: Roles;
  surface: Surface;
  hasClocks: boolean;
  notes: string[];
}

/** Where distances and travel times come from. */
export function readTravel(
  setting: Setting,
  options: StopsOptions,
): Pick<RoutingProblem, "distances" | "durations" | "speed"> {
  const { file, surface, hasClocks, notes } = setting;
  const main = readFile("matrix", setting, options);
  const durations = readFile("durations", setting, options).durations ?? main.durations;
  let { distances } = main;
  if (!distances && !surface) {
    if (!durations) {
      throw inputError(
        file,
        "has no lat and lon columns, and no x and y; name them with --columns " +
          "lat=HEADING,lon=HEADING, or give --matrix. Addresses are not looked up",
      );
    }
    distances = durations;
    notes.push(
      "There are no distances, so a route costs its minutes of travel (--matrix).",
    );
  }
  if (!distances && surface === "globe")
    notes.push(
      "Distances are km in a straight line. For roads, give their distances with --matrix.",
    );
  if (durations) {
    if (options.speed === undefined) return { distances, durations };
    throw inputError(file, "--speed has no use, since travel times are given");
  }
  if (!distances && surface === "plane" && options.speed !== undefined) {
    throw inputError(
      file,
      "--speed applies to lat and lon, or to --matrix; with x and y, give --durations",
    );
  }
  const isInKm = surface === "globe" || (distances && (hasClocks || options.matrixUnit));
  const speed = options.speed ?? (isInKm ? USUAL_SPEED : undefined);
  if (options.speed === undefined) {
    notes.push(
      speed
        ? `Vehicles drive at ${speed} km/h (--speed).`
        : "A unit of distance takes a minute (--durations).",
    );
  }
  return { distances, speed };
}

function readFile(
  flag: "matrix" | "durations",
  { file, roles, notes }: Setting,
  options: StopsOptions,
): Travel {
  const [input, unit] = [options[flag], options[`${flag}Unit`]];
  if (!input) {
    if (unit) throw inputError(file, `--${flag}-unit needs --${flag}`);
    return {};
  }
  const { name, bytes } = input;
  const text = isWorkbook(name, bytes)
    ? undefined
    : decode(name, bytes, options.encoding);
  if (text && looksLikeJson(text)) {
    if (unit)
      throw inputError(
        name,
        `--${flag}-unit applies to tables; OSRM gives metres and seconds`,
      );
    const travel = readOsrm(text, roles);
    if (flag === "durations" && !travel.durations)
      throw inputError(name, 'has no "durations"');
    notes.push(
      `${name} is an OSRM reply, in the stops' order. Its metres and seconds become km and minutes.`,
    );
    return travel;
  }
  const grid = text ? openMatrixCsv(text) : onlySheet(input);
  const shape = findShape(grid, roles.listed);
  if (!unit) checkDefaultUnit(shape.captions, flag);
  const matrix = readMatrixTable(grid, shape, roles, options.decimal);
  notes.push(...grid.assumptions);
  if (!unit)
    notes.push(`${name} is in ${flag === "matrix" ? "km" : "minutes"} (--${flag}-unit).`);
  return flag === "matrix"
    ? { distances: scaled(matrix, DISTANCE_UNITS[options.matrixUnit ?? "km"]) }
    : { durations: scaled(matrix, DURATION_UNITS[options.durationsUnit ?? "min"]) };
}

function onlySheet(input: Input): Grid {
  const grids = openWorkbook(input)
    .filter(({ isHidden }) => !isHidden)
    .map((sheet) => sheet.read())
    .filter(({ rows }) => rows.length > 0);
  if (grids.length === 1) return grids[0];
  throw inputError(
    input.name,
    `has ${grids.length} filled sheets; save the matrix alone, or as CSV`,
  );
}

/** Dividing by 1,000 is exact more often than multiplying by 0.001. */
function scaled(matrix: Matrix, factor: number): Matrix {
  if (factor === 1) return matrix;
  const convert = (value: number) => (factor < 1 ? value / (1 / factor) : value * factor);
  return matrix.map((row) => row.map((value) => value && convert(value)));
}
