import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readProblem } from "@colgen/formats";
import { checkRoutingPlan, distPath } from "@colgen/model";
import type { Bench } from "../bench";
import type { Problem } from "../data/problems";
import type { Run } from "../run-log";
import { describeFailure, runChild } from "../runs/child";
import { withTemporaryFolder } from "../runs/temporary-folder";
import { COMPACT_PROCESS } from "./process-flag";
import type { CompactAnswer } from "./solve-compact";

/** HiGHS does not look at its clock within every step. */
const GRACE_SECONDS = 15;

export interface CompactRun extends Run {
  status: CompactAnswer["status"] | "failed";
  bound: number | null;
  faults: string[];
}

/** The cost is our checker's. */
export function runCompact(
  bench: Bench,
  { file, customers, fleet }: Problem,
): Promise<CompactRun> {
  const restrictions = { customers, fleet };
  const key = ["HiGHS", file, JSON.stringify(restrictions), `limit=${bench.limit}`];
  return bench.log.once(key.join(" "), () =>
    withTemporaryFolder<CompactRun>(async (folder) => {
      const problem = await readProblem(join(bench.data, file), restrictions);
      const instance = join(folder, "problem.json");
      writeFileSync(instance, JSON.stringify(problem));
      const exit = await runChild(
        process.execPath,
        [distPath("bench.js"), COMPACT_PROCESS, instance, String(bench.limit)],
        bench.limit + GRACE_SECONDS,
      );

      const nothing = { seconds: exit.seconds, cost: null, bound: null, faults: [] };
      if (exit.wasKilled) return { ...nothing, status: "unknown" };
      if (exit.code !== 0) {
        return { ...nothing, status: "failed", faults: [describeFailure(exit)] };
      }
      const { status, bound, plan } = JSON.parse(exit.stdout) as CompactAnswer;
      if (!plan) return { ...nothing, status, bound };
      const { valid, cost, faults } = checkRoutingPlan(problem, plan);
      if (!valid) return { ...nothing, status: "failed", faults };
      return { ...nothing, status, cost, bound };
    }),
  );
}
