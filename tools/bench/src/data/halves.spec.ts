import { expect, test } from "vitest";
import { createBench } from "../bench";
import { partsOf, withHalves, type Half } from "./halves";

const SET = withHalves([..."abcde"].map((name) => ({ name })));

function report(flags: { only?: RegExp; half?: Half }) {
  const chosen = createBench({ data: "", ...flags }).choose(SET);
  return partsOf(chosen, flags.half).map(
    ({ part, members }) => `${part} ${members.map(({ name }) => name).join("")}`,
  );
}

test("the odd places tune, and the even ones are held out", () => {
  expect(report({})).toEqual(["whole abcde", "tuning ace", "held-out bd"]);
});

test("--only moves no problem to the other half", () => {
  expect(report({ only: /[bce]/ })).toEqual(["whole bce", "tuning ce", "held-out b"]);
});

test("one half is not reported as the whole", () => {
  expect(report({ half: "held-out" })).toEqual(["held-out bd"]);
  expect(() => report({ half: "held-out", only: /a/ })).toThrow("no problem matches");
});
