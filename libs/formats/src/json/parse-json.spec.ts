import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseJson } from "./parse-json";
import { findSyntaxFault } from "./syntax-fault";

const parse = (text: string) => parseJson({ name: "j", text });

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

describe("parseJson", () => {
  it.each([
    ['{\n"a": [1,\n]}', 'j:2:8: invalid JSON: remove the comma before "]"'],
    ['{"a": 1\n "b": 2}', 'j:2:2: invalid JSON: expected "," or "}", got "b"'],
    ['{"a": NaN}', "write null"],
    ["{'a': 1}", "straight double quotes"],
    ["{ // note\n}", "no comments"],
    ['{"a": "b}', "j:1:7: invalid JSON: this text has no closing quote"],
    ['{"a": [1', "the file ends too early"],
    ["{} {}", "expected the end of the file"],
    ['{"a": {"a": "{"},\n"a": 2}', 'j:2:1: the field "a" is given twice'],
  ])("places the fault in %j", (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  it("accepts all JSON, and finds a fault exactly when JSON.parse does", () => {
    const insert = fc.constantFrom("", ...'{}[],:"\\0-e.\t');
    const property = fc.property(fc.json(), fc.nat(), insert, (text, place, word) => {
      expect(parse(text)).toEqual(JSON.parse(text));
      const at = place % text.length;
      const damaged = text.slice(0, at) + word + text.slice(at + 1);
      expect(findSyntaxFault(damaged) === null).toBe(isJson(damaged));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
