import { describe, expect, it } from "vitest";
import { isTransit } from "../family";
import { TOWN, trip } from "../testing/town";
import { parseProblem } from "./parse-problem";
import { parseTransitProblem } from "./parse-transit-problem";

const withTimes = (...times: unknown[]) => ({
  trips: [{ id: "t", stops: times.map((time) => ({ place: "A", time })) }],
});
const withType = (fields: object) => ({ dutyTypes: [{ id: "day", ...fields }] });
const placed = TOWN.places.map((place) => ({ ...place, x: 0, y: 0 }));

describe("parseTransitProblem", () => {
  it.each([{}, { trips: [] }, withTimes(1, 1, 2), { places: placed, walk: undefined }])(
    "takes %j as it is",
    (changes) => {
      const problem = { ...TOWN, ...changes };
      expect(parseTransitProblem(problem)).toEqual(problem);
    },
  );

  it("reads clock times as minutes", () => {
    const changes = {
      ...withTimes("23:50", "25:10:30"),
      ...withType({ maxWork: "8:00" }),
    };
    expect(parseTransitProblem({ ...TOWN, ...changes })).toMatchObject({
      ...withTimes(1430, 1510.5),
      ...withType({ maxWork: 480 }),
    });
  });

  it.each<[object, string]>([
    [{ buscost: 1 }, 'day.json: unknown field "buscost"; did you mean "busCost"?'],
    [withType({ maxSpread: 1 }), 'did you mean "maxDuration"?'],
    [{ dutyTypes: undefined }, '"dutyTypes" is missing'],
    [{ dutyTypes: [] }, "dutyTypes: needs a duty type"],
    [{ depot: "garge" }, 'depot: unknown place "garge"; did you mean "garage"?'],
    [{ places: [], drive: [], walk: [] }, 'depot: unknown place "garage"'],
    [
      { places: TOWN.places.with(2, { id: "N" }) },
      'trips[0] ("t1").stops[1].place: unknown place "M"',
    ],
    [{ places: TOWN.places.with(2, { id: "A" }) }, "duplicate id: places[1] has it too"],
    [{ trips: [TOWN.trips[0], TOWN.trips[0]] }, "duplicate id: trips[0]"],
    [{ dutyTypes: [{ id: 1 }, { id: "1" }] }, "duplicate id: dutyTypes[0]"],
    [{ drive: [[0]] }, "drive: has 1 rows, but needs 4, one for each place"],
    [{ walk: TOWN.walk?.with(1, [0]) }, "walk[1]: has 1 entries"],
    [{ walk: null }, 'places[0] ("garage"): has no position'],
    [
      { walk: null, places: [...placed.slice(0, 3), { id: "B", lat: 0, lon: 0 }] },
      "use one kind throughout",
    ],
    [{ walkSpeed: 0 }, "walkSpeed: must be from"],
    [{ busCost: -1 }, "busCost: must not be negative"],
    [withTimes(1), "stops: needs two or more"],
    [withTimes(1, undefined), 'stops[1]: "time" is missing'],
    [withTimes(1, "noon"), 'a time such as "08:30"'],
    [withTimes("23:50", "00:10"), "stops[1].time: 10 (00:10) is before"],
    [withTimes(5, 5), "must end after it starts"],
    [withType({ maxPieces: 0 }), "maxPieces: must be from 1"],
    [withType({ minPieces: 1.5 }), "expected a whole number"],
    [
      withType({ minPieces: 3, maxPieces: 2 }),
      '"minPieces" (3) is above "maxPieces" (2)',
    ],
    [withType({ minPiece: 3, maxPiece: 2 }), '"minPiece" (3) is above'],
    [withType({ minBreak: 3, maxBreak: 2 }), '"minBreak" (3) is above'],
    [{ version: 2, depots: [] }, "upgrade colgen"],
  ])("refuses %j", (changes, message) => {
    expect(() => parseTransitProblem({ ...TOWN, ...changes }, "day.json")).toThrow(
      message,
    );
  });

  it("refuses too many trips, and too many stops in all", () => {
    const trips = Array.from({ length: 5001 }, (_, at) => trip(`${at}`, "A", at));
    expect(() => parseTransitProblem({ ...TOWN, trips })).toThrow("limit of 5,000");
    const stops = Array.from({ length: 41 }, (_, time) => ({ place: "A", time }));
    const long = trips.slice(1).map(({ id }) => ({ id, stops }));
    expect(() => parseTransitProblem({ ...TOWN, trips: long })).toThrow("205,000 stops");
  });
});

describe("parseProblem", () => {
  it("tells the families apart", () => {
    const routing = { depots: [{ id: "hub", x: 0, y: 0 }], customers: [] };
    expect([TOWN, routing].map((value) => isTransit(parseProblem(value)))).toEqual([
      true,
      false,
    ]);
  });

  it.each<[unknown, string]>([
    [{ name: "x" }, '"customers" for routing, or "places" and "trips" for transit'],
    [{ ...TOWN, trips: undefined, trip: [] }, 'did you mean "trips"?'],
    [{ ...TOWN, vehicles: [] }, 'unknown field "vehicles"'],
    [{ duties: [] }, "this is a plan, not a problem"],
  ])("refuses %#", (value, message) => {
    expect(() => parseProblem(value)).toThrow(message);
  });
});
