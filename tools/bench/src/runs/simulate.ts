import { readPlan, readSource } from "@colgen/formats";
import { createInlinePricer, type Pricer, warmUp } from "@colgen/labeling";
import type { Relaxation, RoutingProblem, SolveSettings } from "@colgen/model";
import { rehearse } from "@colgen/solver";
import { OutOfTime, SimulatedFleet } from "./simulated-fleet";

let kernel: Pricer | undefined;

export function planFileOf(path: string): string {
  return path.replace(/\.\w+$/, ".sol");
}

/** The exact search of one routing file on simulated workers: its root LP if a relaxation is named. */
export async function simulate(
  path: string,
  relaxation: string | undefined,
  workers: number,
  limit: number,
) {
  if (!kernel) await warmUp((kernel = createInlinePricer({ threads: 1, memory: 1024 })));
  const problem = (await readSource(path, {})).problem as RoutingProblem;
  const settings: SolveSettings = {
    from: await readPlan(planFileOf(path), problem),
    without: ["local-search"],
    ...(relaxation && { root: true, relaxation: relaxation as Relaxation }),
  };
  const fleet = new SimulatedFleet(kernel, workers, 1000 * limit);
  const outcome = await rehearse(problem, settings, fleet).catch((error: unknown) => {
    if (!(error instanceof OutOfTime)) throw error;
  });
  await fleet.close();
  return {
    seconds: outcome?.isFinished ? fleet.now / 1000 : NaN,
    pricingShare: 1 - fleet.masterTime / fleet.now,
    bound: outcome?.bound ?? null,
  };
}
