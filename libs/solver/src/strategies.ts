import type { Instance } from "@colgen/routing";
import type { Job, Settings, Strategies } from "./messages";

/** Below the first, loading the model costs more than it saves. The second keeps the features within about 100 MB. */
const LEARNED = { leastCustomers: 300, mostArcs: 1.1e6 };
/** How many customers a vehicle has room for, where routes count as long. */
const LONG_ROUTE = 25;

/** `auto` uses a model only where the benchmark shows that it wins. */
export function chooseStrategies(
  job: Job,
  settings: Settings,
  isCollecting: boolean,
): Strategies {
  const { columnSelection = "auto", arcSelection = "auto", preset } = settings;
  const pays =
    !preset &&
    !isCollecting &&
    job.family === "routing" &&
    hasLongTimedRoutes(job.instance);
  return {
    columns: columnSelection === "auto" ? "none" : columnSelection,
    arcs: arcSelection !== "auto" ? arcSelection : pays ? "ml" : "none",
  };
}

export function needsModels({ columns, arcs }: Strategies): boolean {
  return !["none", "milp"].includes(columns) || !["none", "reduced-cost"].includes(arcs);
}

/** Here a node's cheapest arcs are a poor guide, since most of them mean a long wait. */
function hasLongTimedRoutes({
  size,
  depotCount,
  fleet,
  demand,
  close,
}: Instance): boolean {
  const count = size - depotCount;
  if (count < LEARNED.leastCustomers || fleet.length * count ** 2 > LEARNED.mostArcs)
    return false;
  const meanDemand = demand.reduce((sum, one) => sum + one, 0) / count;
  const windows = close.subarray(depotCount).filter(Number.isFinite).length;
  return (
    2 * windows >= count &&
    fleet.every(({ capacity }) => capacity >= LONG_ROUTE * meanDemand)
  );
}
