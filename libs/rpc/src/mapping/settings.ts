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

export function encodeSettings({ from, ...settings }: SolveSettings<Plan>): Settings {
  return {
    ...settings,
    smoothing: settings.smoothing === "auto" ? undefined : settings.smoothing,
    from: from && !hasDuties(from) ? encodeRoutingPlan(from) : undefined,
    transitFrom: from && hasDuties(from) ? encodeTransitPlan(from) : undefined,
    without: settings.without ?? [],
  };
}

export function decodeSettings(
  settings: Partial<Settings> = {},
  problem: Problem,
): SolveSettings<Plan> {
  const { from, transitFrom, without, ...rest } = settings;
  if (from && transitFrom) {
    throw new ColgenError(
      "invalid-input",
      'request.settings: give "from" or "transitFrom", not both',
    );
  }
  const lists = without?.length ? { without } : {};
  return parseSettings({ ...rest, ...lists, from: from ?? transitFrom }, problem);
}
