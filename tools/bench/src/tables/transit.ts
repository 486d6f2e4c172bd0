import { Option, type Command } from "commander";
import { createBench } from "../bench";
import { feedDays, towns } from "../data/problems";
import { transitRootBounds } from "../data/references";
import { exceeds } from "../exceeds";
import { addTable, setFlag, type CommonFlags } from "../flags";
import { fixed, percent, table, target } from "../markdown";
import { isRelaxed, runSolve, type SolveRun } from "../runs/solve";
import { judgeRoot, judgeSolve } from "../verdicts";
import { describeEffort } from "./effort";

const LEAST_SPEED_UP = 5;

const SETS = {
  towns: (data: string) => towns(data).filter(({ name }) => /-[1248]00-1$/.test(name)),
  "all-towns": towns,
  gtfs: feedDays,
};

interface Flags extends CommonFlags {
  set: keyof typeof SETS;
  runs: "root" | "full" | "both";
  plain?: boolean;
}

interface Row {
  name: string;
  solve: SolveRun;
}

export function addTransit(program: Command): void {
  addTable(program, "transit", "root LPs and plans for buses and drivers")
    .addOption(setFlag(SETS, "the problems; towns is one each of 100 to 800 trips"))
    .addOption(
      new Option("--runs <kind>", "with --root, without, or both")
        .choices(["root", "full", "both"])
        .default("both"),
    )
    .option("--plain", "also solve each root with --preset plain")
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const bench = createBench(flags);
  const references = transitRootBounds(bench.data);
  const roots: Row[] = [];
  const plans: Row[] = [];
  const races: ReturnType<typeof describeRace>[] = [];
  for (const problem of bench.choose(SETS[flags.set](bench.data))) {
    const { name, file } = problem;
    let rootBound = references.get(file);
    if (flags.runs !== "full") {
      const solve = await runSolve(bench, problem, { flags: ["--root"] });
      bench.blame(`${name}, root`, judgeRoot(solve, rootBound));
      roots.push({ name, solve });
      rootBound ??= solve.bound ?? undefined;
      if (flags.plain) {
        const plain = await runSolve(bench, problem, {
          flags: ["--root", "--preset", "plain"],
        });
        bench.blame(
          `${name}, plain`,
          judgeRoot(plain, isRelaxed(solve) ? rootBound : undefined),
        );
        races.push(describeRace(name, solve, plain));
      }
    }
    if (flags.runs !== "root") {
      const solve = await runSolve(bench, problem);
      bench.blame(name, [...judgeSolve(solve), ...judgeCost(solve, rootBound)]);
      plans.push({ name, solve });
    }
  }

  bench.print(
    `Buses and drivers, ${flags.set}`,
    "Other is the wall time outside the master and pricing.",
    ...section("The root LP alone:", roots.map(describeRoot)),
    ...section("Against the plain preset:", races),
    ...section(
      "Plans. The saving is over scheduling buses first. Times of gaps are up to 1 s late.",
      plans.map(describePlan),
    ),
    ...section(
      "Where the plans' time went:",
      plans.map(({ name, solve }) => ({ Problem: name, ...describeEffort(solve) })),
    ),
  );
}

function judgeCost({ cost }: SolveRun, rootBound = -Infinity): string[] {
  const isBelow = cost !== null && exceeds(rootBound, cost);
  return isBelow ? [`cost ${cost} is below the root bound ${rootBound}`] : [];
}

function section(caption: string, rows: Parameters<typeof table>[0]): string[] {
  return rows.length > 0 ? [caption, table(rows)] : [];
}

function describeRoot({ name, solve }: Row) {
  return {
    Problem: name,
    Finished: isRelaxed(solve) ? "yes" : "no",
    Bound: fixed(solve.bound, 3),
    ...describeEffort(solve),
  };
}

function describeRace(name: string, ours: SolveRun, plain: SolveRun) {
  const ratio = isRelaxed(ours) ? plain.seconds / ours.seconds : NaN;
  const over = isRelaxed(plain) ? "" : "over ";
  return {
    Problem: name,
    "Default s": fixed(ours.seconds, 1),
    "Plain s": over + fixed(plain.seconds, 1),
    Ratio: over + fixed(ratio, 1),
    Target:
      over && ratio < LEAST_SPEED_UP
        ? "needs a longer limit"
        : target(`${LEAST_SPEED_UP} times as fast`, ratio >= LEAST_SPEED_UP),
  };
}

function describePlan({ name, solve }: Row) {
  const sequential = solve.transit?.sequential;
  return {
    Problem: name,
    "First plan s": fixed(solve.firstPlanSeconds),
    Cost: fixed(solve.cost, 0),
    Bound: fixed(solve.bound, 0),
    Gap: percent(solve.gap),
    "Under 2% s": fixed(solve.underTwoPercentSeconds, 1),
    "Under 1% s": fixed(solve.underOnePercentSeconds, 1),
    Buses: fixed(solve.transit?.buses, 0),
    Duties: fixed(solve.transit?.duties, 0),
    Saving: percent(sequential && sequential.saving / sequential.cost),
  };
}
