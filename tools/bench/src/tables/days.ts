import { join } from "node:path";
import { readProblem, TRADES } from "@colgen/formats";
import type { Command } from "commander";
import { createBench, type Bench } from "../bench";
import { DAY_SOURCES, listDays, writeDay, type DayFilter } from "../data/days";
import type { Problem } from "../data/problems";
import { addTable, choicesOf, executable, positive, type CommonFlags } from "../flags";
import { runDayPeer, type DayPeer, type DayPeerRun } from "../peers/day-peer";
import { PYVRP } from "../peers/pyvrp";
import { VROOM } from "../peers/vroom";
import { openRunLog, type RunLog } from "../run-log";
import { earlierSolves, runSolve, type SolveRun } from "../runs/solve";
import { withTemporaryFolder } from "../runs/temporary-folder";
import { twoAtATime } from "../runs/two-at-a-time";
import { judgeBounds, judgeSolve, type KnownPlan } from "../verdicts";
import { GROUPINGS, reportDays, type DayRow, type Grouping } from "./days-report";

/** In seconds, by stops. Other sizes have the usual limit. */
const LIMITS: Partial<Record<number, number>> = { 60: 10, 120: 30 };

interface Flags extends CommonFlags, DayFilter {
  by?: Grouping[];
  pyvrp?: string;
  vroom?: string;
  peerLog?: string;
  peersOnly?: boolean;
}

/** A row, with its day's file and a bench that has that folder and the day's limit. */
interface Trial extends DayRow {
  bench: Bench;
  problem: Problem;
}

export function addDays(program: Command): void {
  addTable(program, "days", "bounds and plans on delivery days, beside PyVRP and VROOM")
    .option("--stops <list>", "only these sizes, as 60,120", (text) =>
      text.split(",").map(positive),
    )
    .option("--trade <list>", `only these, of ${TRADES.join(", ")}`, choicesOf(TRADES))
    .option(
      "--source <list>",
      `only these, of ${DAY_SOURCES.join(", ")}`,
      choicesOf(DAY_SOURCES),
    )
    .option(
      "--by <list>",
      `more tables, of ${GROUPINGS.join(", ")}`,
      choicesOf(GROUPINGS),
    )
    .option("--pyvrp <path>", "a Python that can import PyVRP", executable)
    .option("--vroom <path>", "the VROOM program", executable)
    .option("--peer-log <file>", "the peers' own log (default: that of --log)")
    .option("--peers-only", "run the peers alone, to fill the log")
    .action((flags: Flags) => withTemporaryFolder((folder) => run(flags, folder)));
}

async function run(flags: Flags, folder: string): Promise<void> {
  const bench = createBench(flags, undefined, {
    ...(flags.peersOnly && { hardware: "colgen did not run" }),
    ...(!flags.timeLimit && { limits: "Limits go by size." }),
  });
  const peerLog = openRunLog(flags.peerLog ?? flags.log);
  if (flags.peersOnly && !(flags.pyvrp ?? flags.vroom ?? flags.peerLog)) {
    throw new Error("--peers-only needs --pyvrp, --vroom or --peer-log");
  }
  const days = listDays(bench.data, flags);
  if (days.length === 0) throw new Error("no day matches --stops, --trade and --source");
  const trials = bench.choose(days).map((day): Trial => {
    const limit = flags.timeLimit ?? LIMITS[day.stops] ?? bench.limit;
    const problem = writeDay(folder, day);
    const own = { ...bench, data: folder, limit };
    return { day, limit, problem, bench: own, theirs: new Map(), plans: [] };
  });

  for (const trial of trials) await addOurs(trial, flags);
  for (const [peer, program] of [
    [PYVRP, flags.pyvrp],
    [VROOM, flags.vroom],
  ] as const) {
    await twoAtATime(trials, (trial) => addPeer(trial, peerLog, peer, program));
  }
  for (const { day, ours, plans } of trials) {
    if (ours) bench.blame(day.name, judgeBounds(ours, plans));
  }

  const peerHardware = [...peerLog.hardware].join("; ");
  bench.print(
    "Delivery days",
    "A gap is between colgen's plan and its bound. The best is the cheapest checked plan of any run.",
    peerHardware &&
      `The peers ran on one thread each, two at a time, on ${peerHardware}.`,
    ...reportDays(trials, flags.by ?? []),
  );
}

async function addOurs(trial: Trial, { peersOnly }: Flags): Promise<void> {
  const { bench, problem } = trial;
  if (!peersOnly) {
    trial.ours = await runSolve(bench, problem);
    bench.blame(problem.name, judgeSolve(trial.ours));
  }
  trial.plans.push(...plansOf("colgen", [trial.ours, ...earlierSolves(bench, problem)]));
}

/** Without its `program`, a peer has only the runs in the log. */
async function addPeer(
  { bench, problem, limit, theirs, plans }: Trial,
  log: RunLog,
  peer: DayPeer,
  program?: string,
): Promise<void> {
  const prefix = `${peer.name} ${problem.file} `;
  const key = `${prefix}limit=${limit}`;
  const run = program
    ? await log.once(key, async () =>
        runDayPeer(
          peer,
          program,
          await readProblem(join(bench.data, problem.file)),
          limit,
        ),
      )
    : log.find<DayPeerRun>(key);
  if (run) theirs.set(peer.name, run);
  if (run?.status === "failed") bench.blame(`${problem.name}, ${peer.name}`, run.faults);
  plans.push(...plansOf(peer.name, [run, ...log.earlier<DayPeerRun>(prefix)]));
}

function plansOf(
  solver: string,
  runs: (SolveRun | DayPeerRun | undefined)[],
): KnownPlan[] {
  return runs.flatMap((run) =>
    run && run.cost !== null && run.faults.length === 0
      ? { solver, cost: run.cost, vehicles: run.vehicles }
      : [],
  );
}
