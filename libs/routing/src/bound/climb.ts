import { fractionality, type Host, NO_COUNTS } from "@colgen/engine";
import { OPTIMAL_GAP } from "@colgen/model";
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

export interface ClimbOptions {
  readonly host: Host;
  /** For the table. */
  readonly bytes: number;
  /** No plan has fewer routes. */
  readonly fewest: number;
  /** Whether to climb even where it is unlikely to pay. */
  readonly isForced?: boolean;
  /** Stop at this relative gap. */
  readonly gap?: number;
}

/** `bound` holds for every plan. The rest is absent if the climb did not begin. */
export type Climb = { readonly bound: number } & Pick<
  Survey,
  "footholds" | "screens" | "resource"
>;

/**
 * The Lagrangian bound of relaxed routes. It parts the plans by their number of vehicles, and
 * always works on the part of least bound.
 */
export function climb(
  instance: Instance,
  survey: Survey,
  { host, bytes, gap = 0, fewest, isForced }: ClimbOptions,
): Climb {
  const { least, worst } = survey.range;
  let plan = { cost: worst * (1 + 1e-6) + 1e-6, routes: Math.max(1, fewest) };
  const ascents: Ascent[] = [];
  const leastBound = () =>
    ascents.length === 0
      ? least
      : Math.min(plan.cost, ...ascents.map(({ bounds }) => bounds.least));
  const exchange = (work: number) => {
    const { solution } =
      host.exchange({ bound: leastBound(), counts: NO_COUNTS, work }) ?? {};
    if (solution)
      plan = { cost: solution.cost, routes: Math.max(1, solution.paths.length) };
  };
  exchange(0);
  if (!isForced && !isWorthClimbing(instance, survey.range, plan.routes))
    return { bound: least };
  const bounds = VehicleBounds.of(instance, fewest, least);
  const relaxation: Relaxation | undefined = relax(instance, survey, {
    routes: plan.routes,
    bytes,
    pause: () => exchange(relaxation?.table.work ?? 0),
  });
  if (!relaxation || bounds.least === Infinity) return { bound: least };

  const isDear = instance.fleet.some(({ fixedCost }) => fixedCost > 0);
  ascents.push(new Ascent(relaxation, bounds));
  for (;;) {
    const [ascent] = ascents.sort((a, b) => a.bounds.least - b.bounds.least);
    if (ascent.bounds.least >= plan.cost * (1 - gap - OPTIMAL_GAP / 2)) break;
    if (isDear && isToSplit(ascent)) ascents.push(ascent.split());
    else if (ascent.isDone) break;
    ascent.round(plan.cost);
    host.onStep?.("ascent", {
      heat: ascent.heat,
      parts: ascents.length,
      bound: leastBound(),
    });
    relaxation.pause();
  }
  return {
    bound: leastBound(),
    resource: relaxation.resource,
    footholds: ascents.flatMap((ascent) => handOver(relaxation, ascent, plan.cost)),
    screens: createScreens(relaxation, ascents[0].neighbourhoods.lists),
  };
}

function isToSplit({ routes, heat, isDone }: Ascent): boolean {
  const isDue = isDone || (routes < FEW_VEHICLES && heat < SPLITTING_HEAT);
  return isDue && fractionality(routes) > WHOLE;
}
