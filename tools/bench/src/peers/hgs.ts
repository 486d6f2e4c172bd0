import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readPlan, readProblem } from "@colgen/formats";
import { checkRoutingPlan } from "@colgen/model";
import type { Bench } from "../bench";
import type { Problem } from "../data/problems";
import type { Run } from "../run-log";
import { describeFailure, runChild } from "../runs/child";
import { withTemporaryFolder } from "../runs/temporary-folder";
import { formatHgsVrptwInstance } from "./hgs-vrptw-instance";

/** HGS-CVRP counts processor time, and both write their plan only at the end. */
const killAfter = (limit: number) => 2 * limit + 15;

export interface Hgs {
  name: "HGS-CVRP" | "hgs_vrptw";
  program: string;
}

export interface HgsRun extends Run {
  status: "feasible" | "unknown" | "failed";
  faults: string[];
}

/** The cost is our checker's, from the problem's own file. */
export function runHgs(bench: Bench, peer: Hgs, { file }: Problem): Promise<HgsRun> {
  const args = settings(peer, bench.limit);
  return bench.log.once([peer.name, file, ...args].join(" "), () =>
    withTemporaryFolder<HgsRun>(async (folder) => {
      let instance = join(bench.data, file);
      const problem = await readProblem(instance);
      if (peer.name === "hgs_vrptw") {
        instance = join(folder, "instance.vrp");
        writeFileSync(instance, formatHgsVrptwInstance(problem));
      }
      const plan = join(folder, "plan.sol");
      const exit = await runChild(
        peer.program,
        [instance, plan, ...args],
        killAfter(bench.limit),
      );

      const noPlan = { seconds: exit.seconds, cost: null };
      // Both report an error on standard output, and exit with 0.
      const error = /^EXCEPTION.*/m.exec(exit.stdout)?.[0];
      if (error || exit.code !== 0) {
        return { status: "failed", ...noPlan, faults: [error ?? describeFailure(exit)] };
      }
      if (!existsSync(plan)) return { status: "unknown", ...noPlan, faults: [] };
      const { valid, cost, faults } = checkRoutingPlan(
        problem,
        await readPlan(plan, problem),
      );
      if (!valid) return { status: "failed", ...noPlan, faults };
      return { status: "feasible", seconds: exit.seconds, cost, faults };
    }),
  );
}

function settings({ name }: Hgs, limit: number): string[] {
  if (name === "HGS-CVRP") return ["-t", String(limit), "-seed", "1", "-log", "0"];
  return [
    ...["-t", String(Math.ceil(limit)), "-seed", "1", "-useWallClockTime", "1"],
    // Its authors' tuning for the DIMACS challenge, which minimised distance alone.
    ...["-useDynamicParameters", "1"],
  ];
}
