import { checkTransitPlan } from "@colgen/model";
import { describe, expect, it } from "vitest";
import { line } from "../testing/line";
import { solveTransit } from "./solve-transit";

describe("solveTransit", { timeout: 300_000 }, () => {
  const problem = line(36);

  it("reaches one root bound on every LP", async () => {
    const bounds = [];
    for (const lp of ["highs", "dense", "proximal"]) {
      const { status, bound } = await solveTransit(problem, {
        root: true,
        lp,
        timeLimit: 200,
      });
      expect(status).toBe("relaxed");
      bounds.push(bound);
    }
    for (const bound of bounds) expect(bound / bounds[0]).toBeCloseTo(1, 6);
  });

  it("proves one optimum with the heuristic and without, and repeats on one thread", async () => {
    const options = { threads: 1, timeLimit: 200 };
    const [first, again, alone] = [
      await solveTransit(problem, options),
      await solveTransit(problem, options),
      await solveTransit(problem, { ...options, without: ["local-search"] }),
    ];
    expect([first.status, alone.status]).toEqual(["optimal", "optimal"]);
    expect(alone.cost / first.cost).toBeCloseTo(1, 5);
    expect(again.duties).toEqual(first.duties);
    expect(checkTransitPlan(problem, first)).toMatchObject({
      valid: true,
      cost: first.cost,
    });
    expect(alone.sequential).toBeUndefined();
  });

  it.each([1, 2])(
    "waits for the saving though the gap is met at once, on %i threads",
    async (threads) => {
      const { cost, sequential } = await solveTransit(line(120), {
        gap: 0.9,
        threads,
        timeLimit: 200,
      });
      expect(sequential.saving).toBeCloseTo(sequential.cost - cost, 6);
      expect(sequential.saving).toBeGreaterThanOrEqual(0);
    },
  );

  it("keeps a bound below every plan where buses dwarf all other costs", async () => {
    const cheap = await solveTransit(line(12));
    const dear = line(12, { busCost: 1e14 });
    const { bound } = await solveTransit(dear, {
      without: ["local-search"],
      timeLimit: 20,
    });
    expect(bound).toBeLessThanOrEqual(checkTransitPlan(dear, cheap).cost);
  });

  it("names a trip where only the LP shows that there is no plan", async () => {
    const dutyTypes = [{ id: "bitty", minPieces: 30, minBreak: 10, maxDuration: 300 }];
    const { status, reason } = await solveTransit(line(40, { dutyTypes }), {
      timeLimit: 200,
    });
    expect(status).toBe("infeasible");
    expect(reason).toMatch(/trip "t\d+"/);
  });

  it("gives up on the proof and not on the plan where memory is short", async () => {
    const large = line(200);
    const stop = new AbortController();
    const seen = new Set();
    const note = (what) => void (seen.add(what).size === 2 && stop.abort());
    const result = await solveTransit(large, {
      ...{ memory: 100, signal: stop.signal, timeLimit: 200 },
      onWarning: () => note("warning"),
      onPlan: () => note("plan"),
    });
    expect(result.warnings[0]).toContain("100 MB");
    expect(checkTransitPlan(large, result).valid).toBe(true);
    expect(result.bound).toBeGreaterThan(0);
  });

  it("starts from a valid plan, and warns of one that is not", async () => {
    const best = await solveTransit(line(12));
    const plans = [];
    await solveTransit(line(12), { from: best, onPlan: ({ cost }) => plans.push(cost) });
    expect(plans).toEqual([best.cost]);
    const { warnings, cost } = await solveTransit(line(12), {
      from: { duties: best.duties.slice(1) },
    });
    expect(warnings[0]).toContain("starting plan");
    expect(cost / best.cost).toBeCloseTo(1, 5);
  });
});
