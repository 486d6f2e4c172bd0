import { NO_COUNTS } from "@colgen/engine";
import type { Pricer } from "@colgen/labeling";
import type { RoutingProblem, SolveSettings } from "@colgen/model";
import { compileInstance, namesOf } from "@colgen/routing";
import { plainSettings, withDefaults } from "../defaults";
import type { Report } from "../messages";
import { proveRouting } from "./prove-routing";
import { startOf } from "./solve-whole";

/** Runs the exact search on this thread, with the caller's pricer and no time limit, so that a benchmark can keep its own clock. */
export async function rehearse(
  problem: RoutingProblem,
  given: SolveSettings,
  pricer: Pricer,
) {
  const settings = withDefaults(plainSettings(given));
  const outcome = { isFinished: false, bound: -Infinity, counts: NO_COUNTS };
  const report = (news: Report) => {
    outcome.isFinished ||= news.kind === "finished";
    if (news.kind !== "progress") return;
    outcome.bound = Math.max(outcome.bound, news.bound);
    outcome.counts = news.counts ?? outcome.counts;
  };
  await proveRouting(
    {
      family: "routing",
      instance: compileInstance(problem),
      names: namesOf(problem),
      settings,
      start: given.from && startOf(problem, given.from),
      strategies: { columns: "none", arcs: "none" },
      pricing: [],
      peering: {},
      deadline: Infinity,
      link: undefined,
    },
    report,
    () => Promise.resolve(pricer),
  );
  return outcome;
}
