import { createRandom } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { loadLpBackend } from "./index";

const names = ["dense", "highs", "glpk"];
const backends = await Promise.all(names.map((name) => loadLpBackend(name)));
const RUNS = Number(process.env.COLGEN_TEST_RUNS ?? 40);
const empty = { indices: [], values: [] };

/** Changes a degenerate set-partitioning LP as a search does, on every back end at once. */
function* changes(seed) {
  const random = createRandom(seed);
  const tasks = 5 + Math.floor(random() * 30);
  const some = (count, share) => [...Array(count).keys()].filter(() => random() < share);
  let [rows, columns] = [tasks, tasks];
  const column = (indices, cost, upper = Infinity) => {
    const values = indices.map(() => (random() < 0.05 ? 2 : 1));
    return { cost, lower: 0, upper, indices, values };
  };
  yield (lp) => lp.addRows(Array(tasks).fill({ lower: 1, upper: 1, ...empty }));
  const singles = Array.from({ length: tasks }, (_, row) => column([row], 500));
  yield (lp) => lp.addColumns(singles);
  for (let step = 0; step < 25; step++) {
    const choice = random();
    if (choice < 0.5) {
      const fresh = Array.from({ length: 20 }, () =>
        column(
          some(rows, 0.2),
          Math.ceil(random() * 20) * 10,
          random() < 0.2 ? 0.5 : Infinity,
        ),
      );
      columns += fresh.length;
      yield (lp) => lp.addColumns(fresh);
    } else if (choice < 0.7) {
      const indices = some(columns, 0.3).filter((index) => index >= tasks);
      const range =
        random() < 0.7 ? { lower: -Infinity, upper: 1 } : { lower: 1, upper: Infinity };
      rows++;
      yield (lp) => lp.addRows([{ ...range, indices, values: indices.map(() => 1) }]);
    } else if (choice < 0.8) {
      const gone = some(rows, 0.5).filter((row) => row >= tasks);
      rows -= gone.length;
      yield (lp) => lp.deleteRows(gone);
    } else if (choice < 0.9) {
      const gone = some(columns, 0.3).filter((index) => index >= tasks);
      columns -= gone.length;
      yield (lp) => lp.deleteColumns(gone);
    } else {
      const index = Math.floor(random() * columns);
      yield (lp) => lp.setCost(index, 5);
    }
  }
}

describe("the LP back ends", { timeout: 300_000 }, () => {
  it("agree after every change, on feasible and infeasible programs", () => {
    const seen = new Set();
    for (let seed = 0; seed < RUNS; seed++) {
      const programs = backends.map((backend) => backend.createProgram());
      for (const [step, change] of [...changes(seed)].entries()) {
        programs.forEach(change);
        if (step === 0) continue;
        const [dense, ...others] = programs.map((lp) => lp.solve("dual"));
        seen.add(dense.status);
        for (const other of others) {
          expect(dense.status, `seed ${seed}`).toBe(other.status);
          if (other.status === "optimal")
            expect(dense.objective).toBeCloseTo(other.objective, 5);
        }
      }
      programs.forEach((lp) => lp.dispose());
    }
    expect(seen).toEqual(new Set(["optimal", "infeasible"]));
  });

  // Three tasks, and a column for each two of them: the LP takes half of each.
  const rows = Array(3).fill({ lower: 1, upper: 1 });
  const columns = [[0, 1], [1, 2], [0, 2], [0], [1], [2]].map((indices, at) => ({
    cost: [10, 12, 14, 20, 20, 20][at],
    lower: 0,
    upper: Infinity,
    indices,
    values: indices.map(() => 1),
  }));

  describe.each(names.map((name, at) => [name, backends[at]]))("%s", (_, backend) => {
    it("gives duals and reduced costs, and comes back to a saved basis", () => {
      const lp = backend.createProgram();
      lp.addRows(rows.map((row) => ({ ...row, ...empty })));
      lp.addColumns(columns);
      const { objective, duals, reducedCosts } = lp.solve("primal");
      expect(objective).toBeCloseTo(18);
      expect([...duals].map(Math.round)).toEqual([6, 4, 8]);
      expect(reducedCosts[3]).toBeCloseTo(14);

      const basis = lp.saveBasis();
      lp.setColumnRange(0, { lower: 1, upper: 1 });
      expect(lp.solve("dual").objective).toBeCloseTo(30);
      lp.setColumnRange(0, { lower: 0, upper: Infinity });
      lp.restoreBasis(basis);
      const again = lp.solve("dual");
      expect(again.objective).toBeCloseTo(18);
      if (basis) expect(again.iterations).toBe(0);
      lp.dispose();
    });

    it("finds whole solutions below a cutoff, or proves that there are none", async () => {
      const solve = (cutoff) =>
        backend.solveInteger({ rows, columns, cutoff, nodeLimit: 100 });
      const { proved, values } = await solve(100);
      expect(proved).toBe(true);
      expect([...values].map((value) => Math.round(value) + 0)).toEqual([
        1, 0, 0, 0, 0, 1,
      ]);
      expect(await solve(29)).toMatchObject({ proved: true, values: undefined });
    });
  });

  it.each([
    ["rough", undefined, 1e-2],
    ["precise", 1e-7, 1e-7],
  ])("are met by %s proximal steps", async (_, gap, tolerance) => {
    const proximal = await loadLpBackend("proximal");
    let compared = 0;
    for (let seed = 0; seed < RUNS / 2; seed++) {
      const programs = [backends[1].createProgram(), proximal.createProgram()];
      for (const [step, change] of [...changes(seed)].entries()) {
        programs.forEach(change);
        const wanted = step % 6 === 1 && programs[0].solve("dual");
        if (!wanted || wanted.status !== "optimal") continue;
        let reached = { duals: new Float64Array(wanted.duals.length) };
        for (let round = 0; round < (gap ? 14 : 150); round++)
          reached = programs[1].solve({
            centre: reached.duals,
            reach: gap ? 300 * 2 ** round : 300,
            gap: round > 0 ? gap : undefined,
          });
        expect(
          Math.abs(reached.objective / wanted.objective - 1),
          `seed ${seed}`,
        ).toBeLessThan(tolerance);
        expect(reached.inexact.residual, `seed ${seed}`).toBeLessThan(10 * tolerance);
        compared++;
      }
      for (const program of programs) program.dispose();
    }
    expect(compared).toBeGreaterThan(RUNS);
  });
});
