import { readFileSync } from "node:fs";
import { ColgenError, createRandom, LIMITS, parseProblem } from "@colgen/model";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";

const schema = JSON.parse(
  readFileSync(new URL("../../../schema/problem.schema.json", import.meta.url), "utf8"),
);
const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(schema);

const top = { $schema: "problem.schema.json", version: 1, name: "all fields" };
const position = { x: 1, y: 2, lat: 3, lon: 4 };
const hours = { open: 0, close: "09:00" };
const square = () => [
  [0, 1],
  [null, 0],
];
const ROUTING = {
  ...{ ...top, rounding: "none", speed: 40, maxVehicles: 2 },
  depots: [{ id: "hub", ...position, ...hours }],
  vehicles: [
    {
      ...{ id: "van", depot: "hub", count: 1, capacity: 5, fixedCost: 1 },
      ...{ costPerDistance: 1, ...hours, maxDuration: 90 },
    },
  ],
  customers: [{ id: 7, ...position, ...hours, demand: 1, service: 2, penalty: 3 }],
  distances: square(),
  durations: square(),
};
const TRANSIT = {
  ...{ ...top, depot: "A", driveSpeed: 30, walkSpeed: 5, busCost: 1, costPerMinute: 1 },
  places: [{ id: "A", name: "Abbey", ...position }, { id: "B" }],
  drive: square(),
  walk: square(),
  trips: [
    {
      ...{ id: "t", line: "1" },
      stops: [
        { place: "A", time: 10 },
        { place: "B", time: "25:00" },
      ],
    },
  ],
  dutyTypes: [
    {
      ...{ id: "day", minPieces: 1, maxPieces: 2, minPiece: 1, maxPiece: 200 },
      ...{ minBreak: 1, maxBreak: 60, maxDuration: 600, maxWork: 480, fixedCost: 1 },
    },
  ],
};

/** On both sides of every limit that a single value has. */
const VALUES = [
  ...[
    undefined,
    null,
    true,
    [],
    {},
    [[]],
    [{}],
    "",
    " ",
    "text",
    "nearest",
    "truncate-1",
  ],
  ...["8:30", " 08:30:15 ", "08:60", "1000:00", "12"],
  ...[
    -2e15, -1e15, -181, -180, -91, -90, -1, 0, 0.0009, 0.001, 0.5, 1, 2, 90, 91, 180, 181,
  ],
  ...[2 ** 31 - 1, 2 ** 31, 1e15, 2e15, 2 ** 53 - 1, 2 ** 53],
];
/** The parser's rules that relate one value to another, which the schema leaves out. */
const RELATIONS =
  /duplicate id|unknown (depot|place) |is (after|above|before) |but needs \d|but no "|has both|has no position|must end after|one kind throughout|applies to "lat"/;

function faultOf(problem) {
  try {
    parseProblem(problem);
    return undefined;
  } catch (error) {
    if (!(error instanceof ColgenError)) throw error;
    return error.message;
  }
}

function pathsIn(value, path = []) {
  if (typeof value !== "object" || value === null) return [];
  const keys = [...Object.keys(value), ...(Array.isArray(value) ? [] : ["stray"])];
  return keys.flatMap((key) => [[...path, key], ...pathsIn(value[key], [...path, key])]);
}

function changed(problem, path, value) {
  const copy = structuredClone(problem);
  path.slice(0, -1).reduce((part, key) => part[key], copy)[path.at(-1)] = value;
  return JSON.parse(JSON.stringify(copy));
}

function disagrees(problem) {
  const fault = faultOf(problem);
  return fitsSchema(problem) ? fault && !RELATIONS.test(fault) : !fault;
}

describe.each([
  ["routing", ROUTING, { depot: "depots", vehicle: "vehicles", customer: "customers" }],
  ["transit", TRANSIT, { place: "places", trip: "trips", dutyType: "dutyTypes" }],
])("the schema of a %s problem", (family, problem, lists) => {
  test("has the parser's fields", () => {
    expect([faultOf(problem), fitsSchema(problem)]).toEqual([undefined, true]);
    const records = Object.entries(lists).map(([name, list]) => [name, [list, 0]]);
    for (const [name, path] of [[family, []], ...records]) {
      const fault = faultOf(changed(problem, [...path, "qqqqqqqq"], 1));
      const fields = fault.split("the fields are ")[1].split(", ");
      const { properties } = schema.definitions[name];
      const own = Object.keys(properties).filter((field) => field !== "$schema");
      expect(own.sort()).toEqual(fields.sort());
    }
  });

  test("has the parser's limits on lists", () => {
    for (const list of Object.values(lists))
      expect(schema.definitions[family].properties[list].maxItems).toBe(
        LIMITS[list === "vehicles" ? "vehicleTypes" : list],
      );
  });

  test("agrees with the parser on every single change", () => {
    const changes = pathsIn(problem).flatMap((path) =>
      VALUES.map((value) => [path, value]),
    );
    expect(changes.length).toBeGreaterThan(1000);
    expect(changes.filter((change) => disagrees(changed(problem, ...change)))).toEqual(
      [],
    );
  });

  test("agrees with it along a seeded walk through valid problems", () => {
    const random = createRandom(1);
    const pick = (items) => items[Math.floor(random() * items.length)];
    let [current, steps] = [problem, 0];
    for (let trial = 0; trial < 2000; trial++) {
      const next = changed(current, pick(pathsIn(current)), pick(VALUES));
      expect(disagrees(next) ? next : undefined).toBeUndefined();
      if (!faultOf(next)) current = ++steps % 20 === 0 ? problem : next;
    }
    expect(steps).toBeGreaterThan(200);
  });
});
