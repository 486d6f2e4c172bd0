import { gzipSync } from "node:zlib";
import { ColgenError } from "@colgen/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatProblem } from "./json/format-problem";
import { parseProblem } from "./read-problem";
import { JSON_PROBLEM, SOLOMON, VRPLIB } from "./testing/samples";

const parse = (content: string | Buffer) => parseProblem("input", Buffer.from(content));

const SAVES: Record<string, (text: string) => string | Buffer> = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replaceAll(" ", "\t"),
  "blank lines": (text) => `\n${text.replaceAll("\n", " \n\n")}`,
  "no last newline": (text) => text.trimEnd(),
};

describe.each(Object.entries({ JSON_PROBLEM, SOLOMON, VRPLIB }))("%s", (_, sample) => {
  it.each(Object.entries(SAVES))("reads the same with %s", (_, save) => {
    expect(parse(save(sample))).toEqual(parse(sample));
  });

  it("when damaged, is refused by name or still converts to JSON and back", () => {
    const insert = fc.constantFrom(
      "",
      ...'0 9 - . e : , " \\ { ] x 1e999 EOF'.split(" "),
    );
    const edit = fc.tuple(
      fc.nat(sample.length),
      fc.nat(6),
      insert,
      fc.constantFrom("", " ", "\n"),
    );
    const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const text = edits.reduce(
        (text, [at, cut, word, gap]) =>
          text.slice(0, at) + word + gap + text.slice(at + cut),
        sample,
      );
      let problem;
      try {
        problem = parse(text);
      } catch (error) {
        expect(error).toBeInstanceOf(ColgenError);
        expect((error as Error).message).toMatch(/^input:.+$/);
        return;
      }
      expect(parse(formatProblem(problem))).toStrictEqual({ ...problem, version: 1 });
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});

describe("parseProblem", () => {
  it("applies its options", () => {
    const options = { customers: 1, fleet: 1, rounding: "none" } as const;
    expect(parseProblem("input", Buffer.from(SOLOMON), options)).toMatchObject({
      customers: [{ id: "1" }],
      vehicles: [{ count: 1 }],
      rounding: "none",
    });
  });

  it("lets a legacy code page through in a comment, but not in JSON's ids", () => {
    expect(parse(Buffer.from(`COMMENT: é\n${VRPLIB}`, "latin1"))).toEqual(parse(VRPLIB));
    expect(() => parse(Buffer.from(JSON_PROBLEM, "latin1"))).toThrow(/input:4:.*UTF-8/);
  });

  it.each([
    ["input: is empty", " \n"],
    ["not a problem in a known format", "Dear all"],
    ["this is a plan", "Route #1: 1 2\nCost 12"],
    ["compressed with gzip", gzipSync(VRPLIB)],
    ["is not a text file", Buffer.from([1, 2, 0, 3])],
  ])("says %j", (message, content) => {
    expect(() => parse(content)).toThrow(message);
  });
});
