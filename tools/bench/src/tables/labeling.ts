import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { createBench, type Bench } from "../bench";
import { partsOf, withHalves, type Half } from "../data/halves";
import { listProblems } from "../data/problems";
import { lookUp, pathCosts } from "../data/references";
import {
  addTable,
  executable,
  halfFlag,
  listOf,
  positive,
  type CommonFlags,
} from "../flags";
import { countOf, fixed, table, target } from "../markdown";
import { runBucketGraph } from "../peers/bucket-graph";
import { runPathWyse } from "../peers/pathwyse";
import { runPrice, type PriceRun, type PriceTask } from "../runs/price";
import { geometricMean, SHIFT_SECONDS } from "../statistics";
import { BUCKET_GRAPH, judgeRace, PATHWYSE, PEERS } from "./labeling-verdicts";

const SETS = ["spprclib", "roberti"];

interface Flags extends CommonFlags {
  relaxations: string[];
  threads: number;
  scalar?: boolean;
  peer?: string;
  pathwyse?: string;
  referenced?: boolean;
}

interface Task extends PriceTask {
  name: string;
  set: string;
  half: Half;
  reference?: number;
}

interface Row extends Task {
  /** By solver. */
  runs: Record<string, PriceRun>;
}

export function addLabeling(program: Command): void {
  addTable(program, "labeling", "single pricing problems, beside other labelers")
    .option(
      "--relaxations <names>",
      "each ngN",
      listOf((word): word is string => /^ng\d+$/.test(word)),
      ["ng8", "ng16", "ng24"],
    )
    .option("--threads <n>", "for colgen and the peers", positive, availableParallelism())
    .option("--scalar", "also run without SIMD")
    .option("--peer <path>", `the ${BUCKET_GRAPH} program`, executable)
    .option("--pathwyse <path>", `the ${PATHWYSE} program`, executable)
    .addOption(halfFlag())
    .option("--referenced", "only the rows that have a reference cost")
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const { threads, peer, relaxations } = flags;
  if (peer && threads !== 1 && threads !== availableParallelism()) {
    throw new Error(
      `${BUCKET_GRAPH} uses 1 thread or all ${availableParallelism()}, not ${threads}`,
    );
  }
  const bench = createBench(flags);
  const rows: Row[] = [];
  for (const task of bench.choose(listTasks(flags))) {
    rows.push({ ...task, runs: await runSolvers(bench, task, flags) });
  }

  const summaries = relaxations.flatMap((relaxation) =>
    [...SETS, "both"].flatMap((set) => {
      const group = rows.filter(
        (row) => row.relaxation === relaxation && (set === "both" || row.set === set),
      );
      return partsOf(group, flags.half).flatMap(({ part, members }) =>
        summarise(members, bench.limit).map((summary) => ({
          Set: set,
          Relaxation: relaxation,
          Part: part,
          ...summary,
        })),
      );
    }),
  );
  bench.print(
    `Labeling on ${threads} thread${threads === 1 ? "" : "s"}`,
    `Geometric means, shifted by ${SHIFT_SECONDS} s. A run that did not finish counts as ` +
      "the limit. Solver seconds are each program's own report. A ratio is colgen's " +
      "mean over that row's." +
      (flags.referenced ? " Only problems with a reference cost." : ""),
    flags.pathwyse
      ? `${PATHWYSE} uses 2 threads at most. It also forbids cycles of two customers, ` +
          "so its path may be dearer."
      : "",
    table(summaries),
    table(rows.map(describe)),
  );
}

function listTasks({ data, relaxations, threads, referenced }: Flags): Task[] {
  const references = pathCosts(data);
  const problems = SETS.flatMap((set) =>
    withHalves(listProblems(data, `spprc/${set}`, /./)).map((problem) => ({
      ...problem,
      set,
    })),
  );
  return relaxations
    .flatMap((relaxation) =>
      problems.map((problem) => {
        const reference = lookUp(references, problem, relaxation);
        return { ...problem, relaxation, threads, reference };
      }),
    )
    .filter(({ reference }) => !referenced || reference !== undefined);
}

async function runSolvers(bench: Bench, task: Task, { scalar, peer, pathwyse }: Flags) {
  const runs: Row["runs"] = { colgen: await runPrice(bench, task) };
  if (scalar) runs["no SIMD"] = await runPrice(bench, task, ["--no-simd"]);
  if (peer) runs[BUCKET_GRAPH] = await runBucketGraph(bench, peer, task);
  if (pathwyse) runs[PATHWYSE] = await runPathWyse(bench, pathwyse, task);
  for (const solver of Object.keys(runs)) {
    const faults = judgeRace(solver, runs, task.reference);
    bench.blame(`${task.name} at ${task.relaxation}, ${solver}`, faults);
  }
  return runs;
}

function summarise(rows: Row[], limit: number) {
  const meanOf = (solver: string, clock: "seconds" | "solverSeconds") =>
    geometricMean(
      rows
        .map(({ runs }) => runs[solver])
        .map((one) => (one.status === "optimal" ? (one[clock] ?? limit) : limit)),
      SHIFT_SECONDS,
    );
  return Object.keys(rows[0].runs).map((solver) => {
    const ratio = meanOf("colgen", "solverSeconds") / meanOf(solver, "solverSeconds");
    return {
      Solver: solver,
      Finished: countOf(rows, ({ runs }) => runs[solver].status === "optimal"),
      "Solver s": fixed(meanOf(solver, "solverSeconds"), 3),
      "Wall s": fixed(meanOf(solver, "seconds"), 3),
      "Solver ratio": fixed(ratio),
      "Wall ratio": fixed(meanOf("colgen", "seconds") / meanOf(solver, "seconds")),
      Target: PEERS.includes(solver) ? target("solver ratio below 1", ratio < 1) : "",
    };
  });
}

function describe({ name, half, relaxation, reference, runs }: Row) {
  const times = ({ status, solverSeconds, seconds }: PriceRun) => {
    if (status === "optimal") return `${fixed(solverSeconds, 3)} (${fixed(seconds)})`;
    return status === "unknown" ? "unfinished" : status;
  };
  return {
    Problem: name,
    Half: half,
    Relaxation: relaxation,
    Cost: fixed(runs.colgen.cost, 3),
    Reference: fixed(reference, 3),
    ...(runs[PATHWYSE] && { [`${PATHWYSE}'s cost`]: fixed(runs[PATHWYSE].cost, 3) }),
    ...Object.fromEntries(
      Object.entries(runs).map(([solver, one]) => [`${solver} s (wall)`, times(one)]),
    ),
  };
}
