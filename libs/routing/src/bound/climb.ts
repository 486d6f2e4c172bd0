import { type Counts, fractionality, type Host, NO_COUNTS } from "@colgen/engine";
import { OPTIMAL_GAP, type Technique } from "@colgen/model";
import type { Survey } from "../formulation/formulate";
import type { Instance } from "../instance";
import { Ascent } from "./ascent";
import { handOver } from "./hand-over";
import { relax, type Relaxation } from "./relaxation";
import { createScreens } from "./screen";
import { VehicleBounds } from "./vehicle-bounds";
import { isWorthClimbing } from "./worth";

/** From this heat it splits the range of vehicles. With many, a fraction of one matters only at the end. */
const SPLITTING_HEAT = 0.05;
const FEW_VEHICLES = 20;
const WHOLE = 0.03;
/** A part that has closed this share of the gap is left as it is. */
const AHEAD = 0.8;
/** Once the least part is done, the others get this share of the work so far. */
const FOLLOWING = 0.3;

export interface ClimbOptions {
  readonly host: Host;
  /** For the table. */
  readonly bytes: number;
  /** No plan has fewer routes. */
  readonly fewest: number;
  /** `search` climbs only where that is likely to save the search time. `alone` has no search to hand over to. */
  readonly purpose: "search" | "always" | "alone";
  readonly without?: readonly Technique[];
  /** Stop at this relative gap. */
  readonly gap?: number;
}

/** `bound` holds for every plan, and is Infinity if a climb `alone` shows that there is none. The rest is absent if the climb did not begin. */
export type Climb = { readonly bound: number; readonly counts?: Counts } & Pick<
  Survey,
  "footholds" | "screens" | "resource"
>;

/**
 * The Lagrangian bound of relaxed routes. It parts the plans by their number of vehicles, and
 * works on the part of least bound that can still gain.
 */
export function climb(
  instance: Instance,
  survey: Survey,
  { host, bytes, gap = 0, fewest, purpose, without = [] }: ClimbOptions,
): Climb {
  const { least, worst } = survey.range;
  const impossible = worst * (1 + 1e-6) + 1e-6;
  let plan = { cost: impossible, routes: Math.max(1, fewest) };
  const ascents: Ascent[] = [];
  const leastBound = () =>
    ascents.length === 0
      ? least
      : Math.min(plan.cost, ...ascents.map(({ bounds }) => bounds.least));
  const counts = { ...NO_COUNTS };
  const started = performance.now();
  const exchange = (work: number) => {
    if (work > 0) counts.pricingSeconds = (performance.now() - started) / 1000;
    const { solution } = host.exchange({ bound: leastBound(), counts, work }) ?? {};
    if (solution)
      plan = { cost: solution.cost, routes: Math.max(1, solution.paths.length) };
  };
  exchange(0);
  if (purpose === "search" && !isWorthClimbing(instance, plan.routes))
    return { bound: least };
  const bounds = VehicleBounds.of(instance, fewest, least);
  const relaxation: Relaxation | undefined = relax(instance, survey, {
    routes: plan.routes,
    bytes,
    pause: () => exchange(relaxation?.table.work ?? 0),
  });
  if (!relaxation || bounds.least === Infinity) return { bound: least };

  const isDear = instance.fleet.some(({ fixedCost }) => fixedCost > 0);
  ascents.push(new Ascent(relaxation, bounds, without));
  for (let gainingUntil = 0; ;) {
    const bound = leastBound();
    if (bound >= plan.cost * (1 - gap - OPTIMAL_GAP / 2)) break;
    const ascent = ascents
      .sort((a, b) => a.bounds.least - b.bounds.least)
      .find((one) => !one.isDone || (isDear && isToSplit(one)));
    // The search raises the least bound, and the other parts should be out of its way by then.
    const ahead = purpose === "alone" ? 0 : AHEAD * (plan.cost - bound);
    if (!ascent || ascent.bounds.least > bound + ahead) break;
    if (ascent === ascents[0]) gainingUntil = relaxation.table.work;
    else if (relaxation.table.work > (1 + FOLLOWING) * gainingUntil) break;
    if (isDear && isToSplit(ascent)) ascents.push(ascent.split());
    relaxation.table.ceiling = 2 * plan.cost;
    ascent.round(plan.cost);
    host.onStep?.("ascent", {
      heat: ascent.heat,
      parts: ascents.length,
      bound: leastBound(),
    });
    relaxation.pause();
  }
  if (purpose === "alone")
    return { bound: leastBound() < impossible ? leastBound() : Infinity };
  return {
    bound: leastBound(),
    counts,
    resource: relaxation.resource,
    footholds: ascents.flatMap((ascent) => handOver(relaxation, ascent, plan.cost)),
    screens: createScreens(relaxation, ascents[0].neighbourhoods.lists),
  };
}

function isToSplit({ routes, heat, isDone }: Ascent): boolean {
  const isDue = isDone || (routes < FEW_VEHICLES && heat < SPLITTING_HEAT);
  return isDue && fractionality(routes) > WHOLE;
}
