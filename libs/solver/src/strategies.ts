import type { Instance } from "@colgen/routing";
import type { Job, Settings, Strategies } from "./messages";

/** With fewer, loading the model costs more than it saves. */
const LEAST_CUSTOMERS = 300;
/** The features take about 90 bytes an arc, and get a twentieth of the memory. */
const ARCS_PER_MEGABYTE = 550;
/** How many stops a vehicle has room and time for, where routes count as long. At 37 the model gained nothing. */
const LONG_ROUTE = 45;

/** `auto` uses a model only where the benchmark shows that it wins. */
export function chooseStrategies(
  job: Job,
  settings: Settings,
  isCollecting: boolean,
): Strategies {
  const { columnSelection = "auto", arcSelection = "auto", preset } = settings;
  const pays =
    arcSelection === "auto" &&
    !preset &&
    !isCollecting &&
    job.family === "routing" &&
    job.instance.fleet.length * job.instance.size ** 2 <=
      ARCS_PER_MEGABYTE * settings.memory &&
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
function hasLongTimedRoutes(instance: Instance): boolean {
  const { size, depotCount, fleet, demand, close, service, duration } = instance;
  const count = size - depotCount;
  const closings = close.subarray(depotCount).filter(Number.isFinite);
  if (count < LEAST_CUSTOMERS || 2 * closings.length < count) return false;
  let [load, time] = [0, 0];
  for (let from = depotCount; from < size; from++) {
    let nearest = Infinity;
    for (let to = 0; to < size; to++)
      if (to !== from) nearest = Math.min(nearest, duration[from * size + to]);
    load += demand[from] / count;
    time += (service[from] + nearest) / count;
  }
  const last = Math.max(...closings);
  return fleet.every(
    (type) =>
      type.capacity >= LONG_ROUTE * load &&
      Math.min(type.close, last) - type.open >= LONG_ROUTE * time,
  );
}
