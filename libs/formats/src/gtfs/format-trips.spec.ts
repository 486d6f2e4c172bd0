import { describe, expect, it } from "vitest";
import { lines, read } from "./testing/small-feed";

const TWO_TURNS = [
  { bus: 1, trips: ["out"] },
  { bus: 1, trips: ["back"] },
];

describe("formatTrips", () => {
  it("adds the column, with an id for each block", () => {
    const trips = lines(
      "route_id,service_id,trip_id,note",
      "r,week,out",
      "r,week,back,x",
      "r,other,z,",
    );
    expect(read({ "trips.txt": trips }).formatTrips(TWO_TURNS)).toBe(
      lines(
        "route_id,service_id,trip_id,note,block_id",
        "r,week,out,,20240501-1-1",
        "r,week,back,x,20240501-1-2",
        "r,other,z,,",
      ),
    );
  });

  it("changes nothing else, and avoids the ids that other trips keep", () => {
    const trips = (first: string, second: string) =>
      [
        "route_id,sign,block_id,service_id,trip_id",
        `r, "Öl, ""x""" ,${first},week,"out"`,
        "",
        `r,"two\r\nlines",${second},week, back `,
        "r,,20240501-1-1,other,z",
      ].join("\r\n");
    const feed = read({ "trips.txt": trips('"old,1"', "") });
    expect(feed.formatTrips([{ bus: 1, trips: ["out", "back"] }])).toBe(
      trips("20240501-1-1_", "20240501-1-1_"),
    );
  });

  it("leaves a trip from frequencies.txt without a block", () => {
    const feed = read({
      "trips.txt": lines(
        "block_id,route_id,service_id,trip_id",
        "",
        "old,r,week,out",
        "old,r,week,back",
      ),
      "frequencies.txt": lines(
        "trip_id,start_time,end_time,headway_secs",
        "out,6:00:00,6:30:00,1800",
      ),
    });
    expect(feed.formatTrips([{ bus: 2, trips: ["out@06:00", "back"] }])).toContain(
      lines("", ",r,week,out", "20240501-2-1,r,week,back"),
    );
  });

  it("refuses another day's plan", () => {
    expect(() => read().formatTrips([{ bus: 1, trips: ["z"] }])).toThrow('trip "z"');
  });
});
