import { branchAndPrice, type Path, solveRoot } from "@colgen/engine";
import { loadLpBackend } from "@colgen/lp";
import {
  climb,
  explainNoPlan,
  fewestVehicles,
  findCostRange,
  findPlainObstacle,
  findReach,
  formulate,
  pathOf,
  type Tour,
  tourOf,
} from "@colgen/routing";
import type { PricerOpener } from "../choose-pricer";
import { tuneEngine } from "../engine-tuning";
import type { Assignment, RoutingJob } from "../messages";
import { SearchHost } from "../search-host";
import type { Reporter } from "../thread-main";
import { divideMemory } from "./memory-budget";
import { routingHeuristic } from "./routing-heuristic";

/** With more customers than this, a proof within the time limit is the exception. */
const PROVABLE = 150;
/** Against the least cost. A larger toll would round away digits that the checker compares. */
const MOST_TOLL = 1e4;
/** About where a dense inverse outgrows the cache. An estimate, not a measured crossover. */
const DENSE_ROWS = 700;
/** Up to so many customers, the simplex method is as quick without a warm-up: from nothing, and after a climb. */
const COLD = { alone: 59, climbed: 100 };

/** And one for each place: the longest wait for another thread's first plan. */
const PLAN_MS = 150;

/** Not where one relaxation is asked for, nor with partners or a share of work, which only re-planning has. */
function mayClimb({
  instance,
  settings,
  mostWork,
}: Assignment<Tour, RoutingJob>): boolean {
  const { root, preset, relaxation, without } = settings;
  const isPrescribed = root === true || preset !== undefined || relaxation !== undefined;
  return (
    !isPrescribed &&
    !without?.includes("lagrangian") &&
    !instance.partner &&
    mostWork === undefined
  );
}

/** Proves what can be proved of one routing problem. */
export async function proveRouting(
  assignment: Assignment<Tour, RoutingJob>,
  report: Reporter,
  openPricer: PricerOpener,
): Promise<void> {
  const { instance, names, settings, link } = assignment;
  const host = new SearchHost(assignment, report, {
    create: (seed) => routingHeuristic(instance, seed),
    share: instance.size <= PROVABLE ? undefined : 3,
    // The LP may part two partners.
    isGuided: !instance.partner,
  });
  const { table, search: budget } = divideMemory(instance, settings.memory);
  const suited = instance.size <= DENSE_ROWS ? "dense" : "highs";
  // These compile in the background while the first plan is made.
  const parts =
    budget &&
    Promise.all([
      loadLpBackend(settings.lp === "auto" ? suited : settings.lp),
      openPricer(budget.kernel),
    ]);

  const reaches = instance.fleet.map((type) => findReach(instance, type));
  const obstacle = findPlainObstacle(instance, reaches, names);
  if (obstacle) return report({ kind: "infeasible", reason: obstacle });
  const fewest = fewestVehicles(instance, reaches);
  report({ kind: "vehicles", bound: fewest });
  const climbs = mayClimb(assignment);
  if (!link) host.begin();
  const range = findCostRange(instance);
  if (range.least === Infinity)
    return report({ kind: "infeasible", reason: explainNoPlan(instance, names) });
  if (!settings.root) report({ kind: "progress", bound: range.least });
  const translation = {
    pathsOf: (tours: readonly Tour[]) => tours.map((tour) => pathOf(instance, tour)),
    partOf: (path: Path) => tourOf(instance, path),
  };
  const { gap, smoothing } = settings;
  // The first plan tells how long routes are.
  if (climbs) host.awaitPlan(PLAN_MS + instance.size);
  const climbed = climbs
    ? climb(
        instance,
        { reaches, range },
        {
          host: host.connect(translation),
          bytes: table * 2 ** 20,
          gap,
          fewest,
          without: settings.without,
          purpose: budget ? "search" : "alone",
        },
      )
    : undefined;
  if (climbed?.bound === Infinity)
    return report({ kind: "infeasible", reason: explainNoPlan(instance, names) });
  if (climbed) report({ kind: "progress", bound: climbed.bound });
  if (!budget || !parts) {
    return host.giveUp(
      `the pricing networks do not fit in ${settings.memory} MB of memory`,
    );
  }

  // Partners leave pricing with no quick stages, and their tolls are as large as the worst cost.
  if (
    instance.partner &&
    (instance.size > PROVABLE || range.worst > MOST_TOLL * range.least)
  )
    return host.giveUp("the fixed edges are out of the exact search's reach");

  const relaxation =
    settings.relaxation ?? (settings.preset === "plain" ? "2-cycle" : undefined);
  const formulation = formulate(instance, { reaches, range, ...climbed }, relaxation);
  const [lp, pricer] = await parts;
  const without = [...(settings.without ?? [])];
  if (relaxation) without.push("ng-growth");
  if (relaxation === "2-cycle") without.push("rank-1-cuts");
  const connected = host.connect(translation, climbed?.counts);
  const warms =
    settings.lp === "auto" &&
    !settings.preset &&
    instance.size - instance.depotCount >
      (climbed?.footholds ? COLD.climbed : COLD.alone);
  const options = {
    lp,
    warmUp: warms ? await loadLpBackend("proximal") : undefined,
    pricer,
    host: connected,
    gap,
    smoothing,
    without,
    memory: budget.engine,
    ...tuneEngine(assignment, report),
  };
  const outcome = await (settings.root ? solveRoot : branchAndPrice)(
    formulation,
    options,
  );

  host.progress(outcome, true);
  if (outcome.status === "finished") report({ kind: "finished" });
  else if (outcome.status === "infeasible") {
    report({ kind: "infeasible", reason: explainNoPlan(instance, names) });
  } else
    host.giveUp(
      `the proof needs more than ${settings.memory} MB, or costs that differ by fewer powers of ten`,
    );
}
