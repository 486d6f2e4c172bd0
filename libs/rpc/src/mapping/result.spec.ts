import type { RoutingResult } from "@colgen/model";
import { expect, test } from "vitest";
import * as wire from "../gen/colgen/v1/solver";
import { packResult, unpackResult } from "./job";
import { decodeProgress, encodeProgress, NO_STATS } from "./result";

const figures = { cost: 0, bound: 0, gap: 0 };

test.each([{}, { vehiclesBound: 0 }, { vehiclesBound: 3 }])(
  "progress keeps %j over the wire",
  (proved) => {
    const progress = {
      seconds: 1,
      ...figures,
      ...proved,
      iterations: 1,
      columns: 2,
      nodes: 3,
    };
    const bytes = wire.Progress.encode(encodeProgress(progress)).finish();
    expect(decodeProgress(wire.Progress.decode(bytes))).toStrictEqual(progress);
  },
);

test.each([
  {},
  { vehicles: 0, vehiclesBound: 0 },
  { vehicles: 3, vehiclesBound: 2 },
  { vehiclesBound: 2 },
])("a stored result keeps %j", (counts) => {
  const result: RoutingResult = {
    version: 1,
    status: "optimal",
    ...figures,
    ...counts,
    routes: [],
    unserved: [],
    stats: NO_STATS,
  };
  expect(unpackResult(packResult(result))).toStrictEqual(result);
});
