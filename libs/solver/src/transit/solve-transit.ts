import {
  checkTransitPlan,
  parseSettings,
  parseTransitProblem,
  type TransitProblem,
  type TransitResult,
  type TransitSolveOptions,
  type TransitVerdict,
} from "@colgen/model";
import { compileInstance, namesOf, planOf, type Shift, shiftsOf } from "@colgen/transit";
import { type Collector, supervise } from "../supervise";

/** As `solve`, for buses and drivers. */
export async function solveTransit(
  input: TransitProblem,
  options: TransitSolveOptions = {},
  collector?: Collector,
): Promise<TransitResult> {
  const called = Date.now();
  const problem = parseTransitProblem(input);
  const { from, ...settings } = parseSettings(options, problem);
  const instance = compileInstance(problem);
  return supervise<Shift, TransitVerdict, TransitResult>(called, settings, options, {
    collector,
    isEmpty: problem.trips.length === 0,
    hasBaseline: true,
    compile: () => ({ family: "transit", instance, names: namesOf(problem) }),
    readStart(warn) {
      if (!from) return undefined;
      const { valid, cost, faults } = checkTransitPlan(problem, from);
      if (valid && cost !== null)
        return { parts: shiftsOf(problem, instance, from), cost };
      warn(`the starting plan is not valid, and is not used: ${faults[0]}`);
      return undefined;
    },
    check: (shifts) => checkTransitPlan(problem, planOf(problem, instance, shifts)),
    describe: (plan, baseline) => ({
      buses: plan?.buses ?? 0,
      blocks: plan?.blocks ?? [],
      duties: plan?.duties ?? [],
      ...(plan && baseline && { sequential: compare(baseline, plan) }),
    }),
  });
}

function compare(baseline: TransitVerdict, plan: TransitVerdict) {
  const cost = baseline.cost ?? 0;
  const saving = Math.max(0, cost - (plan.cost ?? 0));
  return { cost, buses: baseline.buses, duties: baseline.duties.length, saving };
}
