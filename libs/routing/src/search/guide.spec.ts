import { expect, test } from "vitest";
import { roundGuide } from "./guide";
import { Random } from "./random";

const used = (value, ...stops) => ({ part: { vehicle: 0, stops }, value });

test("rounding keeps whole tours, takes one of two rivals, and ignores traces", () => {
  const guide = [used(1, 1, 2), used(0.5, 3, 4), used(0.5, 4, 5), used(0.001, 6)];
  const outcomes = new Set();
  for (let seed = 0; seed < 40; seed++) {
    const tours = roundGuide({ size: 7 }, guide, new Random(seed));
    outcomes.add(
      tours
        .map(({ stops }) => stops.join(""))
        .sort()
        .join(),
    );
  }
  expect(outcomes).toEqual(new Set(["12,34", "12,45"]));
});
