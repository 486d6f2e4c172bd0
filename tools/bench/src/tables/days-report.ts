import type { Day } from "../data/days";
import { countOf, fixed, percent, table, target } from "../markdown";
import type { DayPeerRun } from "../peers/day-peer";
import { finalGap, isProved, secondsToProof, type SolveRun } from "../runs/solve";
import { mean, median, worst } from "../statistics";
import type { KnownPlan } from "../verdicts";

export const GROUPINGS = ["trade", "source", "day"] as const;

export type Grouping = (typeof GROUPINGS)[number];

export interface DayRow {
  day: Day;
  limit: number;
  ours?: SolveRun;
  /** By the peer's name. */
  theirs: Map<string, DayPeerRun>;
  /** Those of logged runs with other limits too. */
  plans: KnownPlan[];
}

/** The most gap, as mean and worst, at the size's own limit. */
const MOST_GAPS = [
  { stops: 60, limit: 10, gaps: [0.01, 0.03] },
  { stops: 120, limit: 30, gaps: [0.02, 0.05] },
  { stops: 300, limit: 60, gaps: [0.04, 0.08] },
  { stops: 1000, limit: 60, gaps: [0.08, 0.15] },
];

/** A table of colgen's bounds and one of all solvers' plans, by size and then by each of `by`. */
export function reportDays(rows: DayRow[], by: Grouping[]): string[] {
  const parts = by.filter((grouping) => grouping !== "day");
  const summaries = [undefined, ...parts].flatMap((part) => {
    const groups = groupsOf(rows, part);
    const tabulate = (summarise: (members: DayRow[]) => object[]) =>
      table(
        groups.flatMap(({ label, members }) =>
          summarise(members).map((summary) => ({ ...label, ...summary })),
        ),
      );
    return [
      tabulate((members) => summariseBounds(members, !part)),
      tabulate(summarisePlans),
    ];
  });
  return [
    ...summaries,
    by.includes("day") ? table(rows.flatMap(describeRuns)) : "",
    rows.flatMap(listMissingPlans).join("\n"),
  ];
}

function groupsOf(rows: DayRow[], part?: "trade" | "source") {
  const groups = new Map<string, { label: Record<string, string>; members: DayRow[] }>();
  for (const row of rows) {
    const label = {
      Stops: String(row.day.stops),
      ...(part === "trade" && { Trade: row.day.trade }),
      ...(part === "source" && { Source: row.day.source }),
    };
    const key = Object.values(label).join();
    groups.set(key, { label, members: [...(groups.get(key)?.members ?? []), row] });
  }
  return [...groups.values()];
}

/** Of days of one size. No row, if colgen did not run. */
function summariseBounds(rows: DayRow[], hasTargets: boolean) {
  const runs = rows.flatMap(({ ours }) => ours ?? []);
  if (runs.length === 0) return [];
  const [{ limit, day }] = rows;
  const gaps = runs.map(finalGap);
  return [
    {
      "Limit s": limit,
      "Mean gap": percent(mean(gaps)),
      "Worst gap": percent(worst(gaps)),
      Proved: countOf(runs, (run) => isProved(run, limit)),
      "Median s to proof": medianToProof(runs, limit),
      "Fleet proved": countOf(
        runs,
        ({ vehicles = NaN, vehiclesBound }) => vehiclesBound === vehicles,
      ),
      "Peak MB": fixed(worst(runs.map(({ megabytes }) => megabytes ?? NaN)), 0),
      ...(hasTargets && { Target: judgeTargets(runs, day.stops, limit) }),
    },
  ];
}

function medianToProof(runs: SolveRun[], limit: number): string {
  const seconds = runs.map((run) => (isProved(run, limit) ? run.seconds : Infinity));
  return median(seconds) <= limit ? fixed(median(seconds)) : `over ${limit}`;
}

function judgeTargets(runs: SolveRun[], stops: number, limit: number): string {
  if (stops === 30 && limit >= 1) {
    const seconds = runs.map((run) => secondsToProof(run, limit));
    return target("median under 1 s", median(seconds) < 1);
  }
  if (stops === 60 && limit === 60) {
    const proved = runs.filter((run) => isProved(run, limit));
    return target("half proved", 2 * proved.length >= runs.length);
  }
  const goal = MOST_GAPS.find((goal) => goal.stops === stops && goal.limit === limit);
  if (!goal) return "-";
  const gaps = runs.map(finalGap);
  const [mostMean, mostWorst] = goal.gaps;
  return target(
    `mean ${percent(mostMean)}, worst ${percent(mostWorst)}`,
    mean(gaps) <= mostMean && worst(gaps) <= mostWorst,
  );
}

function runsOf(row: DayRow) {
  const { ours, theirs, plans } = row;
  const best = Math.min(...plans.map(({ cost }) => cost));
  const runs = [...(ours ? [["colgen", ours] as const] : []), ...theirs];
  return runs.map(([solver, run]) => {
    const isRejected =
      run.status === "rejected" || (run.cost !== null && run.faults.length > 0);
    const excess = isRejected ? NaN : (run.cost ?? NaN) / best - 1;
    return { solver, run, isRejected, excess };
  });
}

function summarisePlans(rows: DayRow[]) {
  const all = rows.flatMap(runsOf);
  return [...new Set(all.map(({ solver }) => solver))].map((name) => {
    const runs = all.filter(({ solver }) => solver === name);
    const excesses = runs.map(({ excess }) => excess).filter(Number.isFinite);
    return {
      Solver: name,
      Plans: `${excesses.length} of ${runs.length}`,
      Rejected: runs.filter(({ isRejected }) => isRejected).length,
      "Mean above the best": percent(mean(excesses)),
      "Worst above the best": percent(worst(excesses)),
      "Median wall s": fixed(median(runs.map(({ run }) => run.seconds)), 1),
      "Peak MB": fixed(worst(runs.map(({ run }) => run.megabytes ?? NaN)), 0),
    };
  });
}

function describeRuns(row: DayRow) {
  return runsOf(row).map(({ solver, run, excess }) => {
    const ours = run === row.ours ? row.ours : undefined;
    return {
      Day: row.day.name,
      Solver: solver,
      Status: run.status,
      Cost: fixed(run.cost),
      "Above the best": percent(excess),
      Bound: fixed(ours?.bound),
      Gap: percent(ours?.gap),
      Vehicles: fixed(run.vehicles, 0),
      "Vehicles bound": fixed(ours?.vehiclesBound, 0),
      "Wall s": fixed(run.seconds),
      "RSS MB": fixed(run.megabytes, 0),
    };
  });
}

function listMissingPlans({ day, theirs }: DayRow): string[] {
  return [...theirs]
    .filter(([, { status }]) => status === "rejected" || status === "unknown")
    .map(
      ([peer, { faults }]) => `- ${peer} has no valid plan of ${day.name}: ${faults[0]}`,
    );
}
