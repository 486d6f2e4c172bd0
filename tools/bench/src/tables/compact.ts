import type { Command } from "commander";
import { createBench } from "../bench";
import { runCompact, type CompactRun } from "../compact/run-compact";
import { bestKnown } from "../data/best-known";
import { partsOf, withHalves, type Half } from "../data/halves";
import { augerat, solomon, type Problem } from "../data/problems";
import { addTable, halfFlag, setFlag, type CommonFlags } from "../flags";
import { countOf, fixed, table } from "../markdown";
import type { Run } from "../run-log";
import { isProved, runSolve, secondsToProof, type SolveRun } from "../runs/solve";
import { twoAtATime } from "../runs/two-at-a-time";
import { geometricMean, SHIFT_SECONDS } from "../statistics";
import { judgeAgainst, judgeSolve } from "../verdicts";

const SETS = {
  "solomon-25": (data: string) => solomon(data, 25),
  "solomon-50": (data: string) => solomon(data, 50),
  // The ten with under 40 places.
  A: (data: string) => augerat(data, "A").filter(({ name }) => /-n3\d-/.test(name)),
};

interface Row {
  problem: Problem;
  half: Half;
  ours: SolveRun;
  theirs?: CompactRun;
}

export function addCompact(program: Command): void {
  addTable(program, "compact", "small problems, beside a compact MIP in HiGHS")
    .addOption(setFlag(SETS))
    .addOption(halfFlag())
    .action(run);
}

async function run(flags: CommonFlags & { set: keyof typeof SETS }): Promise<void> {
  const bench = createBench(flags);
  const rows: Row[] = [];
  for (const problem of bench.choose(withHalves(SETS[flags.set](bench.data)))) {
    const ours = await runSolve(bench, problem);
    bench.blame(problem.name, judgeSolve(ours, bestKnown(bench.data, problem)));
    rows.push({ problem, half: problem.half, ours });
  }
  await twoAtATime(rows, async (row) => {
    const { problem, ours } = row;
    row.theirs = await runCompact(bench, problem);
    bench.blame(`${problem.name}, HiGHS`, [
      ...judgeSolve(row.theirs, bestKnown(bench.data, problem)),
      ...judgeAgainst(row.theirs, ours, "colgen"),
    ]);
    bench.blame(problem.name, judgeAgainst(ours, row.theirs, "HiGHS"));
  });

  bench.print(
    `A compact MIP in HiGHS, ${flags.set}`,
    `Geometric means of wall time, shifted by ${SHIFT_SECONDS} s. A run with no proof ` +
      "counts as the limit. colgen runs alone. HiGHS uses one thread and runs two at a " +
      "time; our checker checks and costs its plans.",
    table(
      partsOf(rows, flags.half).map(({ part, members }) => ({
        Part: part,
        ...summarise(members, bench.limit),
      })),
    ),
    table(rows.map(describe)),
  );
}

function summarise(rows: Row[], limit: number) {
  const [ours, theirs] = [
    rows.map((row) => row.ours),
    rows.flatMap((row) => row.theirs ?? []),
  ].map((runs: Run[]) => ({
    proved: countOf(runs, (one) => isProved(one, limit)),
    seconds: geometricMean(
      runs.map((one) => secondsToProof(one, limit)),
      SHIFT_SECONDS,
    ),
  }));
  return {
    "colgen proved": ours.proved,
    "HiGHS proved": theirs.proved,
    "colgen s": fixed(ours.seconds),
    "HiGHS s": fixed(theirs.seconds),
    "HiGHS over colgen": fixed(theirs.seconds / ours.seconds),
  };
}

function describe({ problem, half, ours, theirs }: Row) {
  return {
    Problem: problem.name,
    Half: half,
    Status: ours.status,
    Cost: fixed(ours.cost, 1),
    "Wall s": fixed(ours.seconds),
    "HiGHS's status": theirs?.status ?? "-",
    "HiGHS's cost": fixed(theirs?.cost, 1),
    "HiGHS's bound": fixed(theirs?.bound),
    "HiGHS's wall s": fixed(theirs?.seconds),
  };
}
