import { Option, type Command } from "commander";
import { createBench } from "../bench";
import { homberger, solomon } from "../data/problems";
import { addTable, positive, type CommonFlags } from "../flags";
import { countOf, fixed, percent, table, target } from "../markdown";
import { runRoot, type SolveRun } from "../runs/solve";
import { sum, worst } from "../statistics";
import { judgeRoot } from "../verdicts";

const MOST_OVERHEAD = 0.15;
const TWO_THREADS = ["--threads", "2"];

const SETS = {
  solomon: (data: string) => solomon(data),
  // Files 1 and 5 of a class have narrow windows, which gives their roots a chance to end.
  "homberger-200": (data: string) =>
    homberger(data, 200).filter(({ name }) => /_[15]$/.test(name)),
};

const ONE_WORKER = { count: 1, threads: 2 };

interface Flags extends CommonFlags {
  set: keyof typeof SETS;
  leastSeconds: number;
}

interface Row {
  name: string;
  local: SolveRun;
  remote: SolveRun;
}

export function addRemote(program: Command): void {
  addTable(program, "remote", "what pricing over loopback adds to a root LP")
    .addOption(
      new Option("--set <name>", "the problems")
        .choices(Object.keys(SETS))
        .default("solomon"),
    )
    .option("--least-seconds <s>", "skip roots that are faster in process", positive, 2)
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const bench = createBench(flags);
  const problems = bench.choose(SETS[flags.set](bench.data));
  const rows: Row[] = [];
  const unfinished: string[] = [];
  for (const problem of problems) {
    const local = await runRoot(bench, problem, "ng8", { flags: TWO_THREADS });
    bench.blame(problem.name, judgeRoot(local));
    if (local.status !== "relaxed") unfinished.push(problem.name);
    if (local.status !== "relaxed" || local.seconds <= flags.leastSeconds) continue;
    const remote = await runRoot(bench, problem, "ng8", {
      flags: TWO_THREADS,
      workers: ONE_WORKER,
    });
    bench.blame(`${problem.name} on a worker`, judgeRoot(remote, local.bound));
    rows.push({ name: problem.name, local, remote });
  }

  bench.print(
    `Remote pricing on loopback, root LP with ng8, ${flags.set}`,
    `${rows.length} of ${problems.length} roots finish in process, on 2 threads, ` +
      `in over ${flags.leastSeconds} s. One worker with 2 threads is new for each run, ` +
      "and ready before it.",
    unfinished.length ? `Unfinished in process: ${unfinished.join(", ")}.` : "",
    rows.length ? table([summarise(rows)]) : "",
    table(
      rows.map(({ name, local, remote }) => ({
        Problem: name,
        "In process s": fixed(local.seconds),
        Remote: describe(remote, local),
      })),
    ),
  );
}

function summarise(rows: Row[]) {
  const isFinished = ({ remote }: Row) => remote.status === "relaxed";
  const here = sum(rows.map(({ local }) => local.seconds));
  const there = sum(rows.map(({ remote }) => remote.seconds));
  const overhead = ({ local, remote }: Row) => remote.seconds / local.seconds - 1;
  const isWithin = (row: Row) => isFinished(row) && overhead(row) <= MOST_OVERHEAD;
  return {
    Finished: countOf(rows, isFinished),
    "In process s": fixed(here),
    "Remote s": fixed(there),
    "Total overhead": percent(there / here - 1),
    Worst: percent(worst(rows.map(overhead))),
    "Within 15%": countOf(rows, isWithin),
    Target: target("all", rows.every(isWithin)),
  };
}

function describe({ status, seconds }: SolveRun, local: SolveRun): string {
  if (status !== "relaxed") return "unfinished";
  return `${fixed(seconds)} s (${percent(seconds / local.seconds - 1)})`;
}
