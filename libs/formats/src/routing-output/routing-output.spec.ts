import { checkRoutingPlan } from "@colgen/model";
import { expect, it } from "vitest";
import { formatCsv } from "../sheet/format-csv";
import { formatGeoJson } from "./format-geojson";
import { formatStopsCsv } from "./format-stops-csv";

function planned(positions: object[]) {
  const [hub, first, skipped] = positions;
  const problem = {
    depots: [{ id: "hub", open: 480, ...hub }],
    vehicles: [{ id: "van" }],
    customers: [
      { id: "007", open: 540, close: 600, service: 5, demand: 4, ...first },
      { id: "=b", penalty: 1, ...skipped },
    ],
    distances: [0, 1, 2].map((from) => [0, 1, 2].map((to) => (from === to ? 0 : 10))),
  };
  const plan = { routes: [{ vehicle: "van", stops: [{ id: "007" }] }] };
  return [problem, checkRoutingPlan(problem, plan)] as const;
}
const globe = (...lons: number[]) => lons.map((lon, index) => ({ lat: 2 * index, lon }));

it("a row for each stop, with clock times on the globe", () => {
  expect(formatStopsCsv(...planned(globe(-1, -2, -3))).split("\n")).toEqual([
    "route,vehicle,stop,kind,id,arrive,wait,start,leave,open,close,demand,load,distance,lat,lon",
    "1,van,0,depot,hub,,,,08:50,08:00,,,,,0,-1",
    "1,van,1,customer,'007,09:00,0,09:00,09:05,09:00,10:00,4,4,10,2,-2",
    "1,van,2,depot,hub,09:15,,,,08:00,,,,10,0,-1",
    ",,,unserved,'=b,,,,,,,,,,4,-3",
    "",
  ]);
});

it("elsewhere, times are the problem's own numbers", () => {
  expect(formatStopsCsv(...planned([]))).toContain(",540,0,540,545,540,600,4,4,10\n");
});

it("text that a spreadsheet would rewrite is marked, and no other", () => {
  const rewritten =
    "007|1e5|1-2|3/4|1.10|12:30|5%|$5|MAR1|2 Sep|true| =1|'a|123456789012";
  for (const id of rewritten.split("|")) expect(formatCsv([[id]])).toBe(`'${id}\n`);
  for (const id of ["0", "17", "c-1", "12A", "May", "4 High St"])
    expect(formatCsv([[id]])).toBe(`${id}\n`);
});

it("no formula starts where a spreadsheet might split an id", () => {
  expect(formatCsv([["a;=1+1;", "b\t @c", "d\n-1", "e;'f", "g;h"]])).toBe(
    `"a;'=1+1;","b\t' @c","d\n'-1","e;''f","g;h"\n`,
  );
});

it("GeoJSON has longitude first, and ids as they are", () => {
  const { features } = JSON.parse(formatGeoJson(...planned(globe(10, 11, 12))));
  expect(features[0].geometry.coordinates.join(" ")).toBe("10,0 11,2 10,0");
  expect(features.map(({ properties }) => [properties.kind, properties.id])).toEqual([
    ["route", undefined],
    ["depot", "hub"],
    ["customer", "007"],
    ["unserved", "=b"],
  ]);
});

it("a route is cut where it crosses the antimeridian", () => {
  const [{ geometry }] = JSON.parse(
    formatGeoJson(...planned(globe(179, -179, 0))),
  ).features;
  expect(geometry.type).toBe("MultiLineString");
  expect(geometry.coordinates.map((part) => part.join(" "))).toEqual([
    "179,0 180,1",
    "-180,1 -179,2 -180,1",
    "180,1 179,0",
  ]);
});
