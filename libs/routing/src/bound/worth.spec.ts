import { createRandom } from "@colgen/model";
import { expect, it } from "vitest";
import { compileInstance } from "../compile-instance";
import { isWorthClimbing } from "./worth";

/** 96 customers within `spread` of three points around the depot. */
function dayOf(spread, vehicle = {}) {
  const random = createRandom(1);
  const customers = Array.from({ length: 96 }, (_, at) => ({
    id: `c${at}`,
    x: 20 * Math.cos(2 * (at % 3)) + spread * (random() - 0.5),
    y: 20 * Math.sin(2 * (at % 3)) + spread * (random() - 0.5),
    close: 500,
  }));
  const depots = [{ id: "d", x: 0, y: 0 }];
  return compileInstance({ depots, vehicles: [{ id: "van", ...vehicle }], customers });
}

it("climbs on long routes through towns, also without a fixed cost", () => {
  expect(isWorthClimbing(dayOf(5), 6)).toBe(true);
  expect(isWorthClimbing(dayOf(5), 16)).toBe(false);
});

it("climbs on scattered stops only where vehicles have a fixed cost", () => {
  expect(isWorthClimbing(dayOf(100), 6)).toBe(false);
  expect(isWorthClimbing(dayOf(100, { fixedCost: 60 }), 16)).toBe(true);
});
