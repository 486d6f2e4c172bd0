import { type Host, NO_COUNTS } from "@colgen/engine";
import { OPTIMAL_GAP } from "@colgen/model";
import type { Survey } from "../formulation/formulate";
import type { Instance } from "../instance";
import { Ascent, type Line } from "./ascent";
import type { Resource } from "./grid";
import { type Foothold, handOver } from "./hand-over";
import { relax } from "./relaxation";

const E = (k: string, d: number) => Number(process.env[k] ?? d);
/** Against the unit. From the first it splits the range of vehicles, and at the second it ends. */
const TEMPERATURE = { splitting: 0.05, last: E("TEND", 0.002) };
/** With more vehicles, a fraction of one matters only at the end. */
const FEW_VEHICLES = 20;
const WHOLE = 0.03;

export interface Climb {
  /** Holds for every plan. */
  readonly bound: number;
  /** Together they hold every plan that is cheaper than the host's. Undefined if it could not begin. */
  readonly resource?: Resource;
  readonly footholds?: readonly Foothold[];
}

/**
 * The Lagrangian bound of relaxed routes, for each number of vehicles. It always works on the
 * range of vehicles whose bound is least.
 */
export function climb(
  instance: Instance,
  survey: Survey,
  { host, bytes, gap = 0, fewest }: { host: Host; bytes: number; gap?: number; fewest: number },
): Climb {
  const { size, depotCount, fleet, maxVehicles } = instance;
  const owned = fleet.reduce((sum, { count }) => sum + count, 0);
  const most = Math.min(size - depotCount, maxVehicles, owned);
  const fixedCost = Math.min(...fleet.map((type) => type.fixedCost));
  /** By the number of vehicles. */
  const bounds = Float64Array.from({ length: most + 1 }, (_, vehicles) =>
    vehicles < fewest ? Infinity : Math.max(survey.range.least, vehicles * fixedCost),
  );
  const counts = { ...NO_COUNTS };
  let plan = { cost: survey.range.worst * (1 + 1e-6) + 1e-6, routes: Math.max(1, fewest) };
  const boundOf = ({ lower, upper }: Ascent["vehicles"]) =>
    bounds.subarray(lower, upper + 1).reduce((a, b) => Math.min(a, b), plan.cost);
  const all = { lower: fewest, upper: most };
  const exchange = (work: number) => {
    const { solution } = host.exchange({ bound: boundOf(all), counts, work }) ?? {};
    if (solution) plan = { cost: solution.cost, routes: Math.max(1, solution.paths.length) };
  };
  const draw = ({ value, slope }: Line) => {
    bounds.forEach((bound, vehicles) => {
      const priced = vehicles && vehicles * slope;
      const proved = value + priced - 1e-12 * Math.abs(value);
      if (proved > bound) bounds[vehicles] = proved;
    });
  };

  exchange(0);
  const pause = () => exchange(relaxation?.table.work ?? 0);
  const relaxation = relax(instance, survey, { routes: plan.routes, bytes, pause });
  if (!relaxation || fewest > most) return { bound: survey.range.least };
  const ascents = [new Ascent(relaxation, all)];
  const isOpen = ({ vehicles }: Ascent) =>
    boundOf(vehicles) < plan.cost * (1 - gap - OPTIMAL_GAP / 2);
  for (;;) {
    const [ascent] = ascents.sort((a, b) => boundOf(a.vehicles) - boundOf(b.vehicles));
    const heat = ascent.temperature / relaxation.unit;
    if (!isOpen(ascent)) break;
    const below = Math.floor(ascent.routes);
    const { lower, upper } = ascent.vehicles;
    const splits =
      heat < (below < FEW_VEHICLES ? TEMPERATURE.splitting : TEMPERATURE.last) &&
      Math.abs(ascent.routes - below - 0.5) < 0.5 - WHOLE &&
      lower <= below &&
      below < upper;
    if (splits) ascents.push(ascent.split(below));
    else if (heat < TEMPERATURE.last) break;
    const line = ascent.round(boundOf(ascent.vehicles));
    if (line) draw(line);
    host.onStep?.("ascent", { heat, ...ascent.vehicles, bound: boundOf(ascent.vehicles) });
    pause();
  }
  const footholds = ascents.flatMap((ascent) =>
    handOver(relaxation, ascent, bounds, plan.cost),
  );
  pause();
  return { bound: boundOf(all), footholds, resource: relaxation.resource };
}
