import { compileInstance } from "@colgen/routing";
import { expect, it } from "vitest";
import { chooseStrategies } from "./strategies";

function arcsFor({
  count = 300,
  capacity = 1000,
  close = 500,
  settings = {},
  collects = false,
}) {
  const instance = compileInstance({
    depots: [{ id: "hub", x: 0, y: 0 }],
    vehicles: [{ id: "van", capacity }],
    customers: Array.from({ length: count }, (_, at) => ({
      ...{ id: `c${at}`, x: at, y: 1, demand: 10 },
      ...(close && { close }),
    })),
  });
  return chooseStrategies(
    { family: "routing", instance },
    { memory: 2048, ...settings },
    collects,
  ).arcs;
}

it("uses the model on long routes with windows", () => {
  expect(arcsFor({})).toBe("ml");
});

it.each([
  { count: 100 },
  { count: 1100 },
  { capacity: 100 },
  { close: 0 },
  { close: 20 },
  { settings: { memory: 100 } },
  { collects: true },
  { settings: { preset: "plain" } },
  { settings: { arcSelection: "none" } },
])("leaves it off with %j", (change) => {
  expect(arcsFor(change)).toBe("none");
});
