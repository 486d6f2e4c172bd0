import { familyOf, type Plan, type PlanOf, type Problem } from "../family";
import { ARC_SELECTIONS, COLUMN_SELECTIONS } from "../learning";
import {
  TECHNIQUES,
  type PlainSettings,
  type Relaxation,
  type SolveOptions,
  type SolveSettings,
} from "../options";
import { FIXES } from "../fix";
import { readPlanFor } from "./parse-plan";
import { parseRoutingProblem } from "./parse-routing-problem";
import { isAbsent, isRecord, readList, readRecord, type Fields } from "./records";
import { readBetween, readChoice, readFlag, readPositive, readWhole } from "./scalars";
import { Site, type Reader } from "./site";

/** Each thread holds a kernel and its memory, so a slip such as 4000 must not be obeyed. */
const MOST_THREADS = 256;

const NOT_SETTINGS: Record<
  Exclude<keyof SolveOptions, keyof SolveSettings>,
  undefined
> = {
  pricing: undefined,
  models: undefined,
  inference: undefined,
  credentials: undefined,
  traceParent: undefined,
  signal: undefined,
  onProgress: undefined,
  onPlan: undefined,
  onWarning: undefined,
};

const readRelaxation: Reader<Relaxation> = (value, site) => {
  if (typeof value === "string" && /^(2-cycle|elementary|ng[1-9]\d{0,3})$/.test(value)) {
    return value as Relaxation;
  }
  throw site.expected('"2-cycle", "elementary", or "ng" and a size, as in "ng8"', value);
};

const readSmoothing: Reader<"auto" | number> = (value, site) => {
  if (value === "auto") return value;
  if (typeof value === "number" && value >= 0 && value < 1) return value;
  throw site.expected('"auto", or a number from 0 up to but not including 1', value);
};

const SETTINGS: Fields<PlainSettings> = {
  timeLimit: readPositive,
  gap: readBetween(0, 1),
  root: readFlag,
  relaxation: readRelaxation,
  lp: readChoice(["auto", "dense", "proximal", "highs", "glpk"]),
  threads: readWhole(1, MOST_THREADS),
  seed: readWhole(0, Number.MAX_SAFE_INTEGER),
  smoothing: readSmoothing,
  memory: readPositive,
  preset: readChoice(["plain"]),
  columnSelection: readChoice(COLUMN_SELECTIONS),
  arcSelection: readChoice(ARC_SELECTIONS),
  fix: readChoice(FIXES),
  without: readList(readChoice(TECHNIQUES)),
};

/**
 * Validates the plain-data part of `SolveOptions`, and leaves the rest out. Given the
 * problem, it also refuses what belongs to the other family.
 */
export function parseSettings<P extends Problem>(
  value: unknown,
  problem: P,
): SolveSettings<PlanOf<P>>;
export function parseSettings<P extends Plan>(value: SolveSettings<P>): SolveSettings<P>;
export function parseSettings(value: unknown): SolveSettings<Plan>;
export function parseSettings(value: unknown, problem?: Problem): SolveSettings<Plan> {
  const site = Site.root("options");
  if (isAbsent(value)) return {};
  if (!isRecord(value)) throw site.expected("an object", value);
  const family = problem && familyOf(problem);
  const foreign = ["relaxation", "previous", "fix"].find(
    (name) => !isAbsent(value[name]),
  );
  if (family === "transit" && foreign) {
    throw site.field(foreign).error("applies to routing, but this is a transit problem");
  }
  const read = readRecord<SolveSettings<Plan>>({
    ...SETTINGS,
    from: readPlanFor(family),
    previous: (given) => parseRoutingProblem(given, "options: previous"),
  });
  const settings = read({ ...value, ...NOT_SETTINGS }, site);
  if (problem) refuseHalfReplan(settings, site);
  return settings;
}

function refuseHalfReplan(
  { from, previous, fix = "none", root }: SolveSettings<Plan>,
  site: Site,
): void {
  const asked = previous ? "previous" : fix !== "none" && "fix";
  if (asked && !from)
    throw site.field(asked).error('needs the earlier plan as well: give "from"');
  if (fix === "learned" && !previous)
    throw site
      .field("fix")
      .error('"learned" needs the problem that the plan was made for: give "previous"');
  if (fix !== "none" && root)
    throw site.field("fix").error("the root LP has no plan to fix edges in");
}
