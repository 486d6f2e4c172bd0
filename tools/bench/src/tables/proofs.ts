import type { Command } from "commander";
import { createBench } from "../bench";
import { bestKnown } from "../data/best-known";
import { partsOf, withHalves, type Half } from "../data/halves";
import {
  augerat,
  homberger,
  solomon,
  uchoa,
  xml100,
  type Problem,
} from "../data/problems";
import { addTable, halfFlag, setFlag, type CommonFlags } from "../flags";
import { countOf, fixed, percent, table, target } from "../markdown";
import { finalGap, isProved, runSolve, type SolveRun } from "../runs/solve";
import { mean, median, worst } from "../statistics";
import { judgeSolve } from "../verdicts";

interface Goals {
  leastProved?: number;
  mostMedianSeconds?: number;
}

interface ProofSet extends Goals {
  /** Each is halved by itself, so that a problem has the same half in every set. */
  lists: (data: string) => Problem[][];
  limit?: number;
}

const SETS = {
  "solomon-25": {
    lists: (data) => [solomon(data, 25)],
    limit: 10,
    leastProved: 56,
    mostMedianSeconds: 1,
  },
  "solomon-50": { lists: (data) => [solomon(data, 50)], leastProved: 52 },
  "solomon-100": { lists: (data) => [solomon(data)], leastProved: 45 },
  A: { lists: (data) => [augerat(data, "A")], leastProved: 27, mostMedianSeconds: 4 },
  B: { lists: (data) => [augerat(data, "B")] },
  AB: { lists: (data) => [augerat(data, "A"), augerat(data, "B")], leastProved: 48 },
  "X-n101": {
    lists: (data) => [uchoa(data).filter(({ name }) => name === "X-n101-k25")],
    leastProved: 1,
  },
  xml100: { lists: (data) => [xml100(data)], leastProved: 34 },
  "homberger-200": { lists: (data) => [homberger(data, 200)] },
  "homberger-400": { lists: (data) => [homberger(data, 400)] },
} satisfies Record<string, ProofSet>;

export function addProofs(program: Command): void {
  addTable(program, "proofs", "how many problems of a set are proved optimal")
    .addOption(setFlag(SETS))
    .addOption(halfFlag())
    .action(run);
}

async function run(flags: CommonFlags & { set: keyof typeof SETS }): Promise<void> {
  const set: ProofSet = SETS[flags.set];
  const bench = createBench(flags, set.limit);
  const rows: (SolveRun & { name: string; half: Half; best?: number })[] = [];
  for (const problem of bench.choose(set.lists(bench.data).flatMap(withHalves))) {
    const best = bestKnown(bench.data, problem);
    const solve = await runSolve(bench, problem);
    bench.blame(problem.name, judgeSolve(solve, best));
    rows.push({ ...solve, name: problem.name, half: problem.half, best: best?.cost });
  }

  const unpublished = rows.filter(({ best }) => best === undefined).length;
  const summaries = partsOf(rows, flags.half).map(({ part, members }) => {
    // The targets speak of whole sets.
    const goals = part === "whole" && !flags.only ? set : {};
    return { Part: part, ...summarise(members, goals, bench.limit) };
  });
  bench.print(
    `Proofs of optimality, ${flags.set}`,
    table(summaries),
    unpublished
      ? `For the ${unpublished} with no published optimum here, only the checker applied.`
      : "",
    table(
      rows.map((row) => ({
        Problem: row.name,
        Half: row.half,
        Status: row.status,
        Cost: fixed(row.cost, 1),
        Bound: fixed(row.bound),
        "Best known": fixed(row.best, 1),
        Gap: percent(row.gap),
        "Bound's gap": percent(1 - (row.bound ?? NaN) / (row.best ?? NaN)),
        Nodes: fixed(row.stats?.nodes, 0),
        "Wall s": fixed(row.seconds),
        "RSS MB": fixed(row.megabytes, 0),
      })),
    ),
  );
}

function summarise(runs: SolveRun[], goals: Goals, limit: number) {
  const { leastProved, mostMedianSeconds } = goals;
  const proved = runs.filter((solve) => isProved(solve, limit));
  const unproved = runs.filter((solve) => !isProved(solve, limit));
  const seconds = runs.map((solve) => solve.seconds);
  const targets = [
    leastProved && target(`${leastProved} proved`, proved.length >= leastProved),
    mostMedianSeconds &&
      target(
        `median at most ${mostMedianSeconds} s`,
        median(seconds) <= mostMedianSeconds,
      ),
  ];
  return {
    Proved: countOf(runs, (solve) => isProved(solve, limit)),
    "Median s": fixed(median(seconds)),
    "Worst s": fixed(worst(seconds)),
    "Worst proved s": fixed(worst(proved.map((solve) => solve.seconds))),
    "Mean gap of the unproved": percent(mean(unproved.map(finalGap))),
    Target: targets.filter(Boolean).join("; ") || "-",
  };
}
