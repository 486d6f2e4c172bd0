import { expect, it } from "vitest";
import { alone, duty, link, TOWN } from "../testing/town";
import { parsePlan } from "./parse-plan";
import { parseSettings } from "./parse-settings";

const plan = { duties: [duty(alone("t1"), [link("t1", "t2")])] };
const withMove = (move: unknown) => ({
  duties: [{ type: "a", pieces: [{ moves: [move] }] }],
});

it("a result is a plan, less what follows from it", () => {
  const result = {
    version: 1,
    cost: 1,
    buses: 9,
    blocks: [],
    duties: [{ ...plan.duties[0], work: 1 }],
  };
  expect(parsePlan(result, TOWN)).toStrictEqual(plan);
});

it.each<[unknown, string]>([
  [TOWN, "this is a problem, not a plan"],
  [{ routes: [] }, "this is a routing plan, not a transit plan"],
  [{ duties: [{ pieces: [] }] }, 'duties[0]: "type" is missing'],
  [withMove({ kind: "pullout" }), 'did you mean "pull-out"?'],
  [withMove({ kind: "link", from: "a" }), 'pieces[0].moves[0]: "to" is missing'],
  [withMove({ kind: "segment", trip: "a", index: -1 }), "index: must not be negative"],
])("refuses %#", (value, message) => {
  expect(() => parsePlan(value, TOWN)).toThrow(message);
});

it("settings take a plan of the problem's family", () => {
  const settings = { from: plan, lp: "proximal" };
  expect(parseSettings(settings)).toEqual(settings);
  expect(parseSettings(settings, TOWN)).toEqual(settings);
  expect(() => parseSettings({ from: { routes: [] } }, TOWN)).toThrow("routing plan");
  expect(() => parseSettings({ relaxation: "ng8" }, TOWN)).toThrow("applies to routing");
});
