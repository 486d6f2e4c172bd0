import { expect, test } from "vitest";
import type { PriceRun } from "../runs/price";
import { BUCKET_GRAPH, judgeRace, PATHWYSE } from "./labeling-verdicts";

function finished(cost: number | null): PriceRun {
  return { status: "optimal", cost, seconds: 1, solverSeconds: 1, faults: [] };
}

test.each([
  [PATHWYSE, -9, []],
  [PATHWYSE, -11, ["cost -11, but colgen has -10"]],
  [BUCKET_GRAPH, -9, ["cost -9, but colgen has -10"]],
  [BUCKET_GRAPH, null, []],
])("%s at %s, beside an optimum of -10", (peer, cost, faults) => {
  expect(judgeRace(peer, { colgen: finished(-10), [peer]: finished(cost) })).toEqual(
    faults,
  );
});
