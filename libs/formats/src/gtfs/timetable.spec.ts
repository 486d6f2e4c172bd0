import { describe, expect, it } from "vitest";
import {
  assumed,
  lines,
  plus,
  read,
  SMALL_FEED,
  stopTimes,
  tripsOf,
} from "./testing/small-feed";

const dates = (...rows: string[]) => ({
  "calendar_dates.txt": lines("service_id,date,exception_type", ...rows),
});
const calls = (...rows: string[]) => ({ "stop_times.txt": stopTimes(...rows) });
const repeats = (...rows: string[]) => ({
  "frequencies.txt": lines(
    "trip_id,start_time,end_time,headway_secs,exact_times",
    ...rows,
  ),
});
const AT_M = { rules: { reliefStops: ["M"] } };

describe("the service day", () => {
  it("takes in both ends of a calendar, and its exceptions", () => {
    for (const date of ["2024-01-01", "2024-12-31", "2024-05-04"]) {
      expect(tripsOf(dates("week,20240504,1"), { date })).toHaveLength(2);
    }
    expect(() => read(dates("week,20240501,2"))).toThrow(
      "no bus trip runs on 2024-05-01",
    );
  });

  it("may come from calendar_dates.txt alone", () => {
    const files = { ...dates("week,20240501,1"), "calendar.txt": undefined };
    expect(tripsOf(files)).toHaveLength(2);
  });

  it.each([
    [
      undefined,
      /--date; buses run between 2024-01-01 and 2024-12-31, such as on 2024-01-01/,
    ],
    ["2024-05-04", /on 2024-05-04 \(Saturday\);.* 2024-05-03 \(Friday\), 2024-05-06/],
    ["2031-01-01", /2024-12-31 \(Tuesday\)$/],
    ["2024-02-30", /--date: expected a date/],
    ["01/05/2024", /--date: expected a date/],
  ])("is refused as %s", (date, message) => {
    expect(() => read({}, { date })).toThrow(message);
  });

  it("is not one on which only trams run", () => {
    const files = {
      ...plus("routes.txt", "t,T,0"),
      ...plus("trips.txt", "t,fair,tram"),
      ...dates("fair,20240504,1"),
    };
    expect(() => read(files, { date: "2024-05-04" })).toThrow("no bus trip runs on");
  });

  it.each([
    [{ "calendar.txt": "" }, 'trips.txt:2: service_id "week" is not in calendar.txt or'],
    [dates("week,2024051,1"), "calendar_dates.txt:2: date: expected a date"],
    [dates("week,20240502,3"), "exception_type: expected 1 or 2"],
    [dates("week,20240502,1", "week,20240502,2"), ':3: service "week" is both added and'],
  ])("needs a sound calendar (%#)", (files, message) => {
    expect(() => read(files)).toThrow(message);
  });
});

describe("routes", () => {
  const files = {
    "routes.txt": lines(
      "route_id,route_short_name,route_type,agency_id",
      "r,1,704,north",
      "s,2,11,south",
      "t,T,0,north",
      "f,F,1200,north",
    ),
    "trips.txt": lines(
      "route_id,service_id,trip_id",
      "r,week,out",
      "s,week,back",
      "t,week,x",
      "f,week,y",
      "r,never,z",
    ),
  };

  it("are planned together, and the others counted", () => {
    expect(assumed(files)).toContain(
      "2 bus trips on 2 routes, with one fleet for north, south",
    );
    expect(assumed(files)).toContain(
      "1 by tram; 1 by ferry; 1 with a service_id that no",
    );
  });

  it("are chosen by id or short name", () => {
    expect(tripsOf(files, { routes: ["s"] })).toEqual(["back B540 A580"]);
    expect(tripsOf(files, { routes: ["1"] })).toEqual(["out A480 B520"]);
    expect(() => read(files, { routes: ["T"] })).toThrow('"T" is tram, not a bus route');
    expect(() => read(files, { routes: ["9"] })).toThrow("the bus routes are 1, 2");
  });
});

describe("stop times", () => {
  it("run from the first departure to the last arrival, in sequence, past midnight", () => {
    const files = calls(
      "out,25:10:00,25:20:00,B,10",
      "out,9:00:00,9:05:00,M,9",
      "out,7:50:00,8:00:00,A,2",
    );
    expect(tripsOf(files, AT_M)).toEqual(["out A480 M540 B1510"]);
  });

  it("are widened to whole minutes", () => {
    const files = calls("out,,08:00:50,A,1", "out,08:40:10,,B,2");
    expect(tripsOf(files)).toEqual(["out A480 B521"]);
  });

  it("are interpolated by distance where blank", () => {
    const files = calls("out,08:00:00,08:00:00,A,1", "out,,,M,2", "out,08:40:00,,B,3");
    expect(tripsOf(files, AT_M)).toEqual(["out A480 M490 B520"]);
  });

  it("give a minute to a trip that takes none", () => {
    const files = calls("out,08:00:00,,A,1", "out,08:00:00,,M,2", "out,08:00:00,,B,3");
    expect(tripsOf(files, AT_M)).toEqual(["out A480 B481"]);
    expect(assumed(files)).toContain("a minute is given to 1 trip");
  });

  it("leave out flexible trips, trips with no stops, and rows with no trip", () => {
    const files = {
      ...plus("trips.txt", "r,week,dial", "r,week,bare"),
      "stop_times.txt":
        SMALL_FEED["stop_times.txt"].replace("\n", ",location_id\n") +
        lines("dial,,,,1,zone", "dial,,,,2,zone", "gone,08:00:00,,A,1"),
    };
    expect(tripsOf(files)).toEqual(tripsOf());
    expect(assumed(files)).toContain(
      "1 flexible, with no fixed times; 1 with fewer than two",
    );
    expect(assumed(files)).toMatch(/Ignored: 1 row .* f.zip\/stop_times.txt:9/);
  });

  it.each([
    ["out,08:50:00,,X,4", ':7: stop_id "X" is not in stops.txt'],
    ["out,08:50:00,,A,3", ':7: trip "out" has stop_sequence 3 already on line 4'],
    ["out,08:30:00,,A,4", ':7: trip "out" goes back in time, from 08:40 to 08:30'],
    ["out,08:55:00,08:50:00,A,4", "goes back in time, from 08:55 to 08:50"],
    ["out,,,A,4", ':7: trip "out" needs a time at its first and its last stop'],
    ["out,8.50,,A,4", ":7: arrival_time: expected a time"],
    ["out,08:50:00,,A,x", ":7: stop_sequence: expected a whole number"],
  ])("refuse the row %s", (row, message) => {
    expect(() => read(plus("stop_times.txt", row))).toThrow(message);
  });
});

describe("frequencies", () => {
  it("replace a trip by its runs, with none at an end_time", () => {
    const files = repeats("out,07:00:00,07:10:00,900,1", "out,06:00:00,07:00:00,1800,");
    expect(tripsOf(files)).toEqual([
      "out@06:00 A360 B400",
      "out@06:30 A390 B430",
      "out@07:00 A420 B460",
      "back B540 A580",
    ]);
  });

  it("avoid the ids of other trips", () => {
    const files = {
      ...repeats("out,06:00:00,06:10:00,900,"),
      ...plus("trips.txt", "r,week,out@06:00"),
    };
    expect(tripsOf(files)[0]).toBe("out@06:00_ A360 B400");
  });

  it.each([
    [
      repeats("out,06:00:00,07:00:00,0,"),
      "frequencies.txt:2: headway_secs: expected more",
    ],
    [repeats("out,06:00:00,05:00:00,60,"), "end_time: expected a time after start_time"],
    [repeats("out,6:00:00,7:00:00,600,", "out,6:30:00,8:00:00,600,"), "overlaps line 2"],
    [repeats("out,00:00:00,99:00:00,1,"), /limit of 5,000; .* --routes/],
  ])("are refused when faulty or too many (%#)", (files, message) => {
    expect(() => read(files)).toThrow(message);
  });
});
