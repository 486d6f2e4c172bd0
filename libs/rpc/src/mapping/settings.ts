import {
  ColgenError,
  hasDuties,
  parseSettings,
  type Plan,
  type Problem,
  type SolveSettings,
} from "@colgen/model";
import type { Settings } from "../gen/colgen/v1/solver";
import { encodeRoutingPlan, encodeTransitPlan } from "./plan";
import { decodeRoutingProblem, encodeRoutingProblem } from "./problem";

export function encodeSettings({
  from,
  previous,
  ...settings
}: SolveSettings<Plan>): Settings {
  return {
    ...settings,
    smoothing: settings.smoothing === "auto" ? undefined : settings.smoothing,
    from: from && !hasDuties(from) ? encodeRoutingPlan(from) : undefined,
    transitFrom: from && hasDuties(from) ? encodeTransitPlan(from) : undefined,
    previous: previous && encodeRoutingProblem(previous),
    without: settings.without ?? [],
  };
}

export function decodeSettings(
  settings: Partial<Settings> = {},
  problem: Problem,
): SolveSettings<Plan> {
  const { from, transitFrom, without, previous, ...rest } = settings;
  if (from && transitFrom) {
    throw new ColgenError(
      "invalid-input",
      'request.settings: give "from" or "transitFrom", not both',
    );
  }
  const lists = without?.length ? { without } : {};
  return parseSettings(
    {
      ...rest,
      ...lists,
      from: from ?? transitFrom,
      previous: previous && decodeRoutingProblem(previous, "previous"),
    },
    problem,
  );
}
