import { createInlinePricer } from "@colgen/labeling";
import { expect, test } from "vitest";
import { createChecker } from "./check-paths";
import { parsePathProblem } from "./parse-path-problem";
import { provePaths } from "./prove-paths";
import { bruteForce, randomProblem } from "./testing/brute-force";

const SEEDS = Number(process.env.SEEDS ?? 90);
const pricer = createInlinePricer({ threads: 1, memory: 64 });
const cases = Array.from({ length: SEEDS }, (_, seed) => {
  const problem = parsePathProblem(randomProblem(seed));
  return { seed, problem, optimum: bruteForce(problem) };
});

test.each([
  ["unfolded at once", undefined],
  ["unfolded only after a search that ends unproved", [0, 100_000]],
])("agrees with brute force, with networks %s", async (_, unfoldedArcs) => {
  const seen = { infeasible: 0, branched: 0, repeated: 0 };
  for (const { seed, problem, optimum } of cases) {
    const check = createChecker(problem);
    let [best, bound, nodes] = [Infinity, 0, 0];
    const listeners = {
      onSolution(solution, cost) {
        expect(check(solution), `seed ${seed}`).toMatchObject({
          cost: expect.closeTo(cost),
        });
        seen.repeated += Number(solution.paths.some(({ count }) => count > 1));
        best = cost;
      },
      onBound: (proved, counts) =>
        ([bound, nodes] = [Math.max(bound, proved), counts.nodes]),
    };
    const status = await provePaths(problem, { pricer }, listeners, unfoldedArcs);
    const close = expect.closeTo(optimum, 4);
    expect({ seed, status, best, bound }).toMatchObject(
      optimum === Infinity
        ? { seed, status: "infeasible", best: Infinity }
        : { seed, status: "finished", best: close, bound: close },
    );
    seen.infeasible += Number(optimum === Infinity);
    seen.branched += Number(nodes > 1);
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(2);
});
