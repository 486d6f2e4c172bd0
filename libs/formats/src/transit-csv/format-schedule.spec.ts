import { checkTransitPlan, type Move, type TransitProblem } from "@colgen/model";
import { expect, it } from "vitest";
import { formatBlocksCsv, formatDutiesCsv } from "./format-schedule";

function tables(name: string) {
  const problem: TransitProblem = {
    places: [
      { id: "garage", x: 0, y: 0 },
      { id: "A", name, x: 10.5, y: 0 },
    ],
    depot: "garage",
    trips: [
      { id: "t", line: "7", stops: [1430, 1510].map((time) => ({ place: "A", time })) },
    ],
    dutyTypes: [{ id: "late" }],
  };
  const moves: Move[] = [
    { kind: "pull-out", to: "t" },
    { kind: "segment", trip: "t", index: 0 },
    { kind: "pull-in", from: "t" },
  ];
  const schedule = checkTransitPlan(problem, {
    duties: [{ type: "late", pieces: [{ moves }] }],
  });
  return [formatDutiesCsv(problem, schedule), formatBlocksCsv(problem, schedule)];
}

it("duties and blocks have a row for each activity", () => {
  const header = "bus,activity,trip,line,start,end,minutes,from,from_name,to,to_name\n";
  const rows = [
    "1,pull-out,,,23:39:30,23:50,10.5,garage,,A,Pier\n",
    "1,trip,t,7,23:50,25:10,80,A,Pier,A,Pier\n",
    "1,pull-in,,,25:10,25:20:30,10.5,A,Pier,garage,\n",
  ];
  expect(tables("Pier")).toEqual([
    `duty,type,piece,${header}${rows.map((row) => `1,late,1,${row}`).join("")}`,
    `block,${header}${rows.map((row) => `1,${row}`).join("")}`,
  ]);
});

it.each([
  ["=1+1", ",'=1+1"],
  ["@home", ",'@home"],
  ['Pier, "north"', ',"Pier, ""north"""'],
  ["a;=1", `,"a;'=1"`],
  ["Zürich", "\uFEFF"],
])("the name %s stays text in a spreadsheet", (name, written) => {
  for (const table of tables(name)) expect(table).toContain(written);
});
