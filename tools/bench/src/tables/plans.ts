import type { Command } from "commander";
import { createBench, type Bench } from "../bench";
import { bestKnown, type BestKnown } from "../data/best-known";
import { partsOf, withHalves, type Half } from "../data/halves";
import type { Problem } from "../data/problems";
import { sampleHomberger200, sampleThousand, sampleX } from "../data/samples";
import { addTable, executable, halfFlag, setFlag, type CommonFlags } from "../flags";
import { countOf, fixed, percent, table, target } from "../markdown";
import { runHgs, type Hgs, type HgsRun } from "../peers/hgs";
import type { Run } from "../run-log";
import { runSolve, type SolveRun } from "../runs/solve";
import { twoAtATime } from "../runs/two-at-a-time";
import { mean, worst } from "../statistics";
import { judgeSolve } from "../verdicts";

/** Equal plans may differ by the order in which their costs were added. */
const GAP_TOLERANCE = 1e-9;
const MOST_MEGABYTES = 2048;

const SETS = {
  X: {
    list: sampleX,
    rule: "8 of set X up to 330 customers, evenly spaced in order of size",
    mostGap: 0.004,
  },
  "homberger-200": {
    list: sampleHomberger200,
    rule: "one of each class, with file numbers evenly spaced from 1 to 10",
    mostGap: 0.004,
  },
  thousand: {
    list: sampleThousand,
    rule: "the X file nearest 1,000 customers, and the data's first and last Homberger file of that size",
    mostGap: 0.025,
  },
};

interface Flags extends CommonFlags {
  set: keyof typeof SETS;
  hgsCvrp?: string;
  hgsVrptw?: string;
  peersOnly?: boolean;
}

interface Row {
  problem: Problem;
  half: Half;
  best: BestKnown | undefined;
  peer?: Hgs;
  ours?: SolveRun;
  theirs?: HgsRun;
}

export function addPlans(program: Command): void {
  addTable(program, "plans", "plans at the time limit, beside HGS")
    .addOption(setFlag(SETS))
    .addOption(halfFlag())
    .option("--hgs-cvrp <path>", "the HGS-CVRP program", executable)
    .option("--hgs-vrptw <path>", "the hgs_vrptw program", executable)
    .option("--peers-only", "run the peers alone, to fill the log")
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const { list, rule, mostGap } = SETS[flags.set];
  const bench = createBench(flags);
  const rows: Row[] = bench.choose(withHalves(list(bench.data))).map((problem) => ({
    problem,
    half: problem.half,
    best: bestKnown(bench.data, problem),
    peer: peerFor(problem, flags),
  }));
  const hasPeers = rows.some(({ peer }) => peer);
  if (flags.peersOnly && !hasPeers) throw new Error("--peers-only needs this set's peer");

  for (const row of flags.peersOnly ? [] : rows) {
    row.ours = await runSolve(bench, row.problem);
    bench.blame(row.problem.name, judgeSolve(row.ours, row.best));
  }
  await runPeers(bench, rows);

  const summaries = partsOf(rows, flags.half).flatMap(({ part, members }) =>
    [
      ...(flags.peersOnly ? [] : [summariseOurs(members, mostGap)]),
      ...byPeer(members).map(({ name, raced }) => summarise(name, raced, "theirs")),
    ].map((summary) => ({ Part: part, ...summary })),
  );
  bench.print(
    `Plans at the limit, ${flags.set}`,
    `The sample is ${rule}. Gaps are to the best known cost.` +
      (hasPeers
        ? " colgen runs alone. The peers use one thread each and run two at a time; " +
          "our checker checks and costs their plans."
        : ""),
    table(summaries),
    table(
      rows.map((row) => ({
        Problem: row.problem.name,
        Half: row.half,
        "Best known": fixed(row.best?.cost, 1),
        ...(flags.peersOnly ? {} : describeOurs(row)),
        ...(hasPeers ? describeTheirs(row) : {}),
      })),
    ),
  );
}

function peerFor({ file }: Problem, { hgsCvrp, hgsVrptw }: Flags): Hgs | undefined {
  if (file.startsWith("cvrp/")) {
    return hgsCvrp ? { name: "HGS-CVRP", program: hgsCvrp } : undefined;
  }
  return hgsVrptw ? { name: "hgs_vrptw", program: hgsVrptw } : undefined;
}

function runPeers(bench: Bench, rows: Row[]): Promise<void> {
  return twoAtATime(rows, async (row) => {
    if (!row.peer) return;
    row.theirs = await runHgs(bench, row.peer, row.problem);
    bench.blame(`${row.problem.name}, ${row.peer.name}`, row.theirs.faults);
  });
}

function byPeer(rows: Row[]) {
  const names = new Set(rows.flatMap(({ peer }) => peer?.name ?? []));
  return [...names].map((name) => ({
    name,
    raced: rows.filter(({ peer }) => peer?.name === name),
  }));
}

/** NaN with no plan, so that a mean cannot gain from a missing one. */
function gapOf(result: Run | undefined, best: BestKnown | undefined): number {
  return (result?.cost ?? NaN) / (best?.cost ?? NaN) - 1;
}

function meanGap(rows: Row[], side: "ours" | "theirs"): number {
  return mean(rows.map((row) => gapOf(row[side], row.best)));
}

function summarise(solver: string, rows: Row[], side: "ours" | "theirs") {
  const gaps = rows.map((row) => gapOf(row[side], row.best));
  return {
    Solver: solver,
    Plans: countOf(gaps, Number.isFinite),
    "Mean gap": percent(mean(gaps)),
    "Worst gap": percent(worst(gaps)),
    Target: "",
  };
}

/** On that peer's own problems. A peer that lacks a plan is behind. */
function isNoWorse(rows: Row[]): boolean {
  const ours = meanGap(rows, "ours");
  const theirs = meanGap(rows, "theirs");
  return ours <= (Number.isNaN(theirs) ? Infinity : theirs + GAP_TOLERANCE);
}

function summariseOurs(rows: Row[], mostGap: number) {
  const races = byPeer(rows).map(({ name, raced }) =>
    target(`no worse than ${name} in mean gap`, isNoWorse(raced)),
  );
  const peak = worst(rows.map(({ ours }) => ours?.megabytes ?? NaN));
  const firstPlan = worst(rows.map(({ ours }) => ours?.firstPlanSeconds ?? NaN));
  const targets = [
    races.join("; ") ||
      target(`mean at most ${percent(mostGap)}`, meanGap(rows, "ours") <= mostGap),
    target("first plan within 1 s", firstPlan <= 1),
    target("within 2 GB", peak <= MOST_MEGABYTES),
  ];
  return { ...summarise("colgen", rows, "ours"), Target: targets.join("; ") };
}

function describeOurs({ ours, best }: Row) {
  return {
    Cost: fixed(ours?.cost, 1),
    Gap: percent(gapOf(ours, best)),
    "Bound's gap": percent(1 - (ours?.bound ?? NaN) / (best?.cost ?? NaN)),
    "First plan s": fixed(ours?.firstPlanSeconds),
    "Wall s": fixed(ours?.seconds, 1),
    "RSS MB": fixed(ours?.megabytes, 0),
  };
}

function describeTheirs({ theirs, best }: Row) {
  return {
    "Peer's cost": fixed(theirs?.cost, 1),
    "Peer's gap": percent(gapOf(theirs, best)),
    "Peer's wall s": fixed(theirs?.seconds, 1),
  };
}
