import { describe, expect, it } from "vitest";
import type { SolveSettings } from "../options";
import { parseSettings } from "./parse-settings";

describe("parseSettings", () => {
  it("keeps every setting", () => {
    const settings: Required<SolveSettings> = {
      timeLimit: 0.5,
      gap: 0,
      root: false,
      relaxation: "ng16",
      lp: "glpk",
      threads: 2,
      seed: 0,
      smoothing: 0.5,
      memory: 512,
      from: { routes: [{ vehicle: "van", stops: [{ id: "a" }] }] },
      without: ["diving"],
    };
    expect(parseSettings(settings)).toStrictEqual(settings);
  });

  it("leaves out what is unset or not plain data", () => {
    const { signal } = new AbortController();
    const options = { gap: undefined, signal, onPlan: () => 0, pricing: ["a:1"] };
    expect(parseSettings(options)).toStrictEqual({});
    expect(parseSettings(undefined)).toStrictEqual({});
  });

  it.each<[unknown, string]>([
    [{ timeLimit: 0 }, "options: timeLimit: must be more than 0"],
    [{ timelimit: 1 }, 'did you mean "timeLimit"?'],
    [{ gap: 5 }, "gap: must be from 0 to 1"],
    [{ relaxation: "ng" }, 'as in "ng8"'],
    [{ lp: "cplex" }, 'expected one of "auto", "dense", "proximal", "highs", "glpk"'],
    [{ threads: 0 }, "threads: must be from 1"],
    [{ smoothing: 1 }, "not including 1"],
    [{ without: ["divng"] }, 'did you mean "diving"?'],
    [{ from: {} }, "from.routes: expected a list"],
    [10, "expected an object"],
  ])("refuses %j", (value, message) => {
    expect(() => parseSettings(value)).toThrow(message);
  });
});
