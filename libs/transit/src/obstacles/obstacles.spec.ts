import type { TransitProblem } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { compileInstance, namesOf } from "../compile-instance";
import { allDuties, optimum } from "../testing/brute-force";
import { randomProblem } from "../testing/random-problem";
import { shuttle } from "../testing/shuttle";
import { explainNoPlan, findObstacle } from "./obstacles";

const obstacleOf = (problem: TransitProblem) =>
  findObstacle(compileInstance(problem), namesOf(problem));

describe("findObstacle", () => {
  it("never faults a problem that has a plan, and explains most that have none", () => {
    let [infeasible, explained] = [0, 0];
    for (let seed = 0; seed < 400; seed++) {
      const problem = randomProblem(seed, { trips: 1 + (seed % 4) });
      const obstacle = obstacleOf(problem);
      if (optimum(problem) !== null) expect(obstacle, problem.name).toBeUndefined();
      else infeasible++;
      if (obstacle) explained++;
    }
    expect(explained / infeasible).toBeGreaterThan(0.8);
  });

  it("faults a lone trip just when no legal duty makes one of its moves", () => {
    for (let seed = 0; seed < 300; seed++) {
      const problem = randomProblem(seed, { trips: 1 });
      const moves = allDuties(problem).flatMap(({ pieces }) =>
        pieces.flatMap(({ moves }) => moves.map((move) => JSON.stringify(move))),
      );
      const isCovered = new Set(moves).size === problem.trips[0].stops.length + 1;
      expect(obstacleOf(problem) === undefined, problem.name).toBe(isCovered);
    }
  });

  it("names a segment that is longer than any piece", () => {
    const problem = shuttle(200);
    problem.trips[1] = {
      id: "express",
      stops: [
        { place: "A", time: 400 },
        { place: "B", time: 760 },
      ],
    };
    expect(obstacleOf(problem)).toBe(
      'no duty can cover the 360 minutes of trip "express" from "A" at 06:40 to "B" at 12:40: ' +
        'duty type "straight" is stopped by maxPiece 300, ' +
        'duty type "split" is stopped by maxPiece 300',
    );
  });

  it("names a trip that no bus can reach", () => {
    const drive = [
      [0, null, 20],
      [10, 0, 30],
      [20, 30, 0],
    ];
    expect(obstacleOf({ ...shuttle(4), drive })).toMatch(
      /trip "t1".*whatever the duty rules/,
    );
  });

  it("finds that two trips need the only bus that can reach them", () => {
    const { trips, ...rest } = shuttle(8);
    const drive = [
      [0, 10, null],
      [10, 0, 30],
      [20, 30, 0],
    ];
    expect(
      obstacleOf({
        ...rest,
        drive,
        trips: [trips[0], trips[3], { ...trips[3], id: "twin" }],
      }),
    ).toMatch(/too few links.*trip "(t4|twin)"/);
  });

  it("names the limit that puts a trip out of a driver's reach", () => {
    const dutyTypes = [{ id: "short", maxWork: 70 }];
    expect(obstacleOf({ ...shuttle(1), dutyTypes })).toMatch(
      /"t1".*"short".*maxWork 70$/,
    );
  });
});

describe("explainNoPlan", () => {
  const explain = (tasks: number[]) =>
    explainNoPlan(compileInstance(shuttle(2)), namesOf(shuttle(2)), tasks);

  it("names what was left out, and blames no rule without proof", () => {
    expect(explain([3, 4])).toMatch(
      /leaves out the 50 minutes of trip "t2" from "B" at 06:20/,
    );
    expect(explain([])).toBe("no set of legal duties drives every trip exactly once");
  });
});
