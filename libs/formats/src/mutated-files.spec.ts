import { ColgenError } from "@colgen/model";
import fc from "fast-check";
import { expect, it } from "vitest";
import { generateTransit } from "./generate-transit";
import { SMALL_FEED, WEDNESDAY, zipOf } from "./gtfs/testing/small-feed";
import { parsePathProblem } from "./read-path-problem";
import { parsePlan } from "./read-plan";
import { parseProblem, parseSource } from "./read-problem";
import * as samples from "./testing/samples";
import { workbookParts, zipParts } from "./testing/workbook";

const RUNS = Number(process.env.MUTATIONS ?? 50);
const SPLINTERS = [
  "",
  ...'\n\r\t\0 ,;:."-<>/[]{}09é\xff',
  "1e999",
  "NaN",
  "null",
  "99999999999",
  "__proto__",
];

/** Each edit cuts some bytes, and puts in a splinter or a copy of other bytes. */
const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat()),
    cut: fc.constantFrom(0, 0, 1, 1, 2, 5, 20, Infinity),
    insert: fc.oneof(fc.constantFrom(...SPLINTERS), fc.noBias(fc.nat())),
  }),
  { minLength: 1, maxLength: 3 },
);

function mutate(bytes, { at, cut, insert }) {
  const [start, from] = [at, insert].map((offset) => offset % (bytes.length + 1));
  const added =
    typeof insert === "string"
      ? Buffer.from(insert, "latin1")
      : bytes.subarray(from, from + 20);
  return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + cut)]);
}

const problem = (bytes) => parseSource("f", bytes, {});
const plan = (bytes) =>
  parsePlan("f", bytes, parseProblem("p", Buffer.from(samples.SOLOMON)));
const matrix = (bytes) =>
  parseSource("f", Buffer.from(samples.STOPS), { matrix: { name: "m", bytes } });
const feed = (bytes, rules?) => parseSource("f", bytes, { date: WEDNESDAY, rules });
const BOOK = workbookParts({
  Day: [
    ["id", "x", "y", "latest"],
    ["Depot", 0, 0],
    ["a", 3, 4, ['s="1"', "<v>0.5</v>"]],
  ],
});

it.each([
  ["routing JSON", samples.JSON_PROBLEM, problem],
  ["transit JSON", JSON.stringify(generateTransit({ trips: 2, seed: 1 })), problem],
  ["Solomon", samples.SOLOMON, problem],
  ["VRPLIB", samples.VRPLIB, problem],
  [
    "a pricing problem",
    samples.vrplibWith("NODE_WEIGHT_SECTION", "0 -5 -7"),
    (bytes) => parsePathProblem("f", bytes),
  ],
  [".sol", "Route #1: 1 2\nCost 12\n", plan],
  ["a result", '{"routes":[{"vehicle":"vehicle","stops":["1",{"id":"2"}]}]}', plan],
  ["stops", samples.STOPS, problem],
  ["a matrix", samples.MATRIX, matrix],
  ["OSRM", samples.OSRM, matrix],
  ["xlsx", zipParts(BOOK), problem],
  ...Object.entries(BOOK).map(([path, text]) => [
    path,
    text,
    (bytes) => problem(zipParts({ ...BOOK, [path]: `${bytes}` })),
  ]),
  ["a feed", zipOf(), feed],
  ...Object.entries(SMALL_FEED).map(([path, text]) => [
    path,
    text,
    (bytes) => feed(zipOf({ [path]: bytes })),
  ]),
  [
    "rules",
    '{"depot":"A","speeds":{"drive":35},"dutyTypes":[{"id":"d","maxWork":480}]}',
    (bytes) => feed(zipOf(), { name: "r", bytes }),
  ],
])("gives a result or a ColgenError for a damaged copy of %s", (_, valid, read) => {
  read(Buffer.from(valid));
  let refused = 0;
  const property = fc.property(edits, (chosen) => {
    try {
      read(chosen.reduce(mutate, Buffer.from(valid)));
    } catch (error) {
      if (!(error instanceof ColgenError) || error.code === "internal") throw error;
      refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
  expect(refused).toBeGreaterThan(0);
});
