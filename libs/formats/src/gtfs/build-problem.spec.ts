import { checkTransitPlan, formatClock } from "@colgen/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { planAlone } from "./testing/plan-alone";
import {
  assumed,
  lines,
  plus,
  read,
  SMALL_FEED,
  stopTimes,
  tripsOf,
} from "./testing/small-feed";

const stops = (...rows: string[]) => ({
  "stops.txt": lines("stop_id,stop_name,stop_lat,stop_lon,parent_station", ...rows),
});

describe("places", () => {
  it("are parent stations, with a child's position if they have none", () => {
    const files = stops(
      "A,,50,8,P",
      "M,m,,,",
      "B,b,50.1,8,Q",
      "P,Port,50.001,8,",
      "Q,Quay,,,",
    );
    expect(read(files).problem.places).toEqual([
      { id: "P", name: "Port", lat: 50.001, lon: 8 },
      { id: "Q", name: "Quay", lat: 50.1, lon: 8 },
    ]);
  });

  it("take in the opposite kerb, unless the rules say otherwise", () => {
    const files = {
      ...plus("stops.txt", "K,Kerb,50.1005,8,"),
      "stop_times.txt": SMALL_FEED["stop_times.txt"].replace("B,1", "K,1"),
    };
    expect(tripsOf(files)[1]).toBe("back B540 A580");
    expect(tripsOf(files, { rules: { samePlaceMetres: 0 } })[1]).toBe("back K540 A580");
  });

  it("need a position", () => {
    const files = stops("A,a,50,8,", "M,m,50,8,", "B,b,0,0,");
    expect(() => read(files)).toThrow("stops.txt:4: the plan needs this stop");
  });
});

describe("the depot", () => {
  it("is a stop or a position, and the flag overrides the rules", () => {
    expect(read({}, { rules: { depot: "M" } }).problem.depot).toBe("M");
    const { problem } = read({}, { depot: "50.05, 8.1", rules: { depot: "M" } });
    expect(problem.places[0]).toMatchObject({ id: problem.depot, lat: 50.05, lon: 8.1 });
  });

  it.each([
    [
      "bridge",
      'no stop_id in stops.txt is "bridge"; the stop of that name has the id "B"',
    ],
    ["8,50", "give the latitude first"],
  ])("is not %s", (depot, message) => {
    expect(() => read({}, { depot })).toThrow(message);
  });
});

describe("the default duty types", () => {
  const slow = (...middle: string[]) => ({
    "stop_times.txt": stopTimes("out,6:00:00,,A,1", ...middle, "out,14:00:00,,B,9"),
  });

  it("divide a long trip near its middle", () => {
    const files = slow("out,7:00:00,,B,2", "out,9:50:00,,M,3", "out,10:50:00,,A,4");
    expect(tripsOf(files)).toEqual(["out A360 M590 B840"]);
    expect(assumed(files)).not.toContain("Adapted");
  });

  it("gain a long type for a trip that cannot be divided", () => {
    expect(read(slow()).problem.dutyTypes[2]).toMatchObject({
      id: "long",
      maxPiece: 510,
    });
    expect(assumed(slow())).toContain('"long" is added for 1 trip');
  });

  it("cover any timetable", () => {
    const legs = fc.array(fc.tuple(fc.constantFrom("A", "M", "B"), fc.nat(400)), {
      minLength: 2,
      maxLength: 5,
    });
    const north = fc.nat(3000).map((step) => 50 + step / 1000);
    const property = fc.property(legs, legs, north, north, (out, back, m, b) => {
      const rows = Object.entries({ out, back }).flatMap(([trip, calls]) => {
        let time = 0;
        return calls.map(
          ([stop, leg], at) => `${trip},${formatClock((time += leg))},,${stop},${at}`,
        );
      });
      const { problem } = read({
        ...stops("A,a,50,8,", `M,m,${m},8,`, `B,b,${b},8,`),
        "stop_times.txt": stopTimes(...rows),
      });
      expect(checkTransitPlan(problem, planAlone(problem)).faults).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("rules", () => {
  it("replace the defaults, and are never adapted", () => {
    const shared = {
      dutyTypes: [{ id: "short", maxPiece: 30 }],
      busCost: 0,
      costPerMinute: 2,
    };
    const rules = { version: 1, ...shared, speeds: { drive: 60, walk: 6, detour: 1 } };
    const { problem } = read({}, { rules });
    expect(problem).toMatchObject(shared);
    expect([problem.drive![0][1], problem.walk![0][1]]).toEqual([12, 112]);
    expect(tripsOf({}, { rules })).toEqual(["out A480 M495 B520", "back B540 A580"]);
  });

  it.each([
    [[], "rules.json: expected an object"],
    [{ version: 2, later: 1 }, "format version 2 is newer"],
    [{ relief_stops: [] }, 'unknown field "relief_stops"; did you mean "reliefStops"?'],
    [{ speeds: { wlak: 5 } }, 'speeds: unknown field "wlak"; did you mean "walk"?'],
    [{ speeds: { drive: 0 } }, "rules.json: speeds.drive: expected a number from 1"],
    [{ dutyTypes: [{ id: "a", maxPeice: 1 }] }, 'did you mean "maxPiece"?'],
    [{ busCost: -1 }, "rules.json: busCost: must not be negative"],
    [{ reliefStops: ["X"] }, 'rules.json: reliefStops: no stop_id in stops.txt is "X"'],
    [{ reliefStops: "M" }, "expected a list of stop ids"],
    [{ depot: "X" }, "rules.json: depot: no stop_id"],
  ])("are refused as %j", (rules, message) => {
    expect(() => read({}, { rules })).toThrow(message);
  });
});
