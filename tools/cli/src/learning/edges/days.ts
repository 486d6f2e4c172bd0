import { existsSync } from "node:fs";
import { format, parse } from "node:path";
import { CHANGE_SHARES, changeSizes, generateChanges, readPlan } from "@colgen/formats";
import {
  checkRoutingPlan,
  ColgenError,
  isTransit,
  type RoutingPlan,
  type RoutingProblem,
} from "@colgen/model";
import { solve } from "@colgen/sdk";
import type { Day } from "@colgen/solver";
import type { ProblemFile } from "../problem-files";
import { optionsFor, type RootRuns } from "../root-runs";

export interface DayFlags {
  copies?: number;
  by?: number[];
  churn?: number;
  history?: boolean;
}

/** One for each published scenario. */
const DEFAULT_COPIES = 9;
/** So that any few copies in a row differ in both share and size. */
const SCENARIO_STRIDE = 4;
const PLAN_EXTENSIONS = [".sol", ".plan.json"];

function routingOf({ problem }: ProblemFile): RoutingProblem {
  if (!isTransit(problem)) return problem;
  throw new ColgenError("invalid-input", "edges are only for routing problems");
}

/** The plan that lies beside a problem's file, if any does. It must be valid. */
export async function readOwnPlan(
  path: string,
  problem: RoutingProblem,
): Promise<RoutingPlan | undefined> {
  const { dir, name } = parse(path);
  const beside = PLAN_EXTENSIONS.map((ext) => format({ dir, name, ext })).find((one) =>
    existsSync(one),
  );
  if (beside === undefined) return undefined;
  const plan = await readPlan(beside, problem);
  const [fault] = checkRoutingPlan(problem, plan).faults;
  if (fault === undefined) return plan;
  throw new ColgenError("invalid-input", `its plan ${beside} is not valid: ${fault}`);
}

/** The best plan that the time limit gives. Undefined if there is none. */
export async function planDay(
  label: string,
  problem: RoutingProblem,
  runs: RootRuns,
  yesterday?: Day,
) {
  const result = await solve(problem, {
    ...optionsFor(label, runs),
    from: yesterday?.plan,
    previous: yesterday?.problem,
  });
  runs.signal.throwIfAborted();
  if (result.cost !== null) return result;
  runs.narrator.warn(`${label}: ${result.reason}`);
  return undefined;
}

/** With the plan beside its file, or else a solve's. */
export async function readDay(
  file: ProblemFile,
  runs: RootRuns,
  yesterday?: Day,
): Promise<Day> {
  const problem = routingOf(file);
  const plan =
    (await readOwnPlan(file.path, problem)) ??
    (await planDay(file.identity.name, problem, runs, yesterday));
  if (plan) return { problem, plan };
  throw new ColgenError("invalid-input", "no plan was found for it");
}

/** Changed copies, through the scenarios in turn. Customers come and go in every other one. */
export function changeDays(problem: RoutingProblem, flags: DayFlags, firstSeed: number) {
  const { copies = DEFAULT_COPIES, by: sizes = changeSizes(problem), churn = 0 } = flags;
  return Array.from({ length: copies }, (_, copy) => {
    const turn = firstSeed + SCENARIO_STRIDE * copy;
    const share = CHANGE_SHARES[turn % CHANGE_SHARES.length];
    const by = sizes[Math.floor(turn / CHANGE_SHARES.length) % sizes.length];
    const [leave, arrive] = copy % 2 ? [churn, churn] : [0, 0];
    return {
      scenario: `${100 * share}% by ${Number(by.toPrecision(3))}${leave ? ", with churn" : ""}`,
      problem: generateChanges(problem, {
        seed: 1000 * firstSeed + copy,
        share,
        by,
        leave,
        arrive,
      }),
    };
  });
}

/** The flags that shape a problem's examples. */
export function describeDays({
  history,
  copies = DEFAULT_COPIES,
  by,
  churn,
}: DayFlags): string {
  if (history) return "--history";
  return [`--copies ${copies}`, by && `--by ${by.join()}`, churn && `--churn ${churn}`]
    .filter(Boolean)
    .join(" ");
}
