import { join } from "node:path";
import { Option, type Command } from "commander";
import { type Bench, createBench } from "../bench";
import { listProblems, type Problem, solomon } from "../data/problems";
import { exceeds } from "../exceeds";
import { addTable, listOf, type CommonFlags } from "../flags";
import { fixed, percent, table, target } from "../markdown";
import { planFileOf, simulate } from "../runs/simulate";
import { runSolve } from "../runs/solve";
import { geometricMean } from "../statistics";
import { judgeSolve } from "../verdicts";

/** The share of a one-worker run from which pricing is said to dominate. */
const DOMINATES = 0.75;
const AIMS: Record<number, number | undefined> = { 2: 1.6, 8: 5 };

const SETS = {
  /** Root LPs with a network for each vehicle type. */
  "mixed-fleet": {
    list: (data: string) => listProblems(data, "mixed-fleet", /^X/),
    root: true,
  },
  /** Proofs on one network with long routes. */
  "long-routes": {
    list: (data: string) => solomon(data).filter(({ name }) => /^RC?2/.test(name)),
    root: false,
  },
};

interface Flags extends CommonFlags {
  set: keyof typeof SETS;
  workers: `${number}`[];
  relaxation: string;
  simulate?: boolean;
}

interface Timing {
  /** NaN if it did not finish. */
  seconds: number;
  pricingShare: number;
  bound: number | null;
}

export function addScaling(program: Command): void {
  addTable(
    program,
    "scaling",
    "how much more pricing workers, of one thread each, shorten one solve",
  )
    .addOption(
      new Option("--set <name>", "the problems")
        .choices(Object.keys(SETS))
        .default("mixed-fleet"),
    )
    .option(
      "--workers <counts>",
      "to compare with one",
      listOf((word): word is `${number}` => /^[1-9]\d?$/.test(word)),
      ["2"],
    )
    .option("--relaxation <name>", "for root LPs", "ng16")
    .option(
      "--simulate",
      "price here, and time the critical path in place of real workers",
    )
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const bench = createBench(
    flags,
    undefined,
    flags.simulate
      ? {
          hardware: "Simulation",
          timing: "Times are of the critical path, without start-up.",
        }
      : {},
  );
  const counts = flags.workers.map(Number);
  const rows: { name: string; one: Timing; more: Timing[] }[] = [];
  for (const problem of bench.choose(SETS[flags.set].list(bench.data))) {
    // Simulated runs share a process, and the first would pay for optimising the code alone.
    if (flags.simulate && rows.length === 0) await time(bench, flags, problem, 1);
    const one = await time(bench, flags, problem, 1);
    const more: Timing[] = [];
    for (const count of counts) {
      const timing = await time(bench, flags, problem, count);
      const [a, b] = [one.bound ?? NaN, timing.bound ?? NaN];
      if (one.seconds + timing.seconds > 0 && (exceeds(a, b) || exceeds(b, a)))
        bench.blame(problem.name, [`bound ${b} on ${count} workers, but ${a} on one`]);
      more.push(timing);
    }
    rows.push({ name: problem.name, one, more });
  }

  const dominated = rows.filter(
    ({ one }) => one.seconds > 0 && one.pricingShare >= DOMINATES,
  );
  bench.print(
    `${flags.simulate ? "SIMULATED workers" : "Workers on loopback"}, ${flags.set}`,
    "Each run starts from the best known plan with the heuristic off, so that it times the exact search alone.",
    table(
      rows.map(({ name, one, more }) => ({
        Problem: name,
        "1 worker s": fixed(one.seconds),
        Pricing: percent(one.pricingShare),
        ...Object.fromEntries(
          more.map(({ seconds }, at) => [
            `${counts[at]} workers`,
            `${fixed(one.seconds / seconds)} ×`,
          ]),
        ),
      })),
    ),
    table(
      counts.map((count, at) => {
        const gain = geometricMean(
          dominated.map(({ one, more }) => one.seconds / more[at].seconds),
        );
        const aim = AIMS[count];
        return {
          Workers: count,
          [`Mean of the ${dominated.length} with ${percent(DOMINATES)} pricing or more`]: `${fixed(gain)} ×`,
          Target: aim ? target(`${aim} ×`, gain >= aim) : "",
        };
      }),
    ),
  );
}

async function time(
  bench: Bench,
  { set, relaxation, simulate: isSimulated }: Flags,
  problem: Problem,
  count: number,
): Promise<Timing> {
  const { root } = SETS[set];
  const path = join(bench.data, problem.file);
  if (isSimulated)
    return simulate(path, root ? relaxation : undefined, count, bench.limit);
  const flags = [
    ...["--from", planFileOf(path), "--without", "local-search", "--threads", "1"],
    ...(root ? ["--root", "--relaxation", relaxation] : []),
  ];
  const solve = await runSolve(bench, problem, { flags, workers: { count, threads: 1 } });
  bench.blame(problem.name, judgeSolve(solve));
  const isFinished = solve.status === "relaxed" || solve.status === "optimal";
  return {
    seconds: isFinished ? solve.seconds : NaN,
    pricingShare: (solve.stats?.pricingSeconds ?? NaN) / solve.seconds,
    bound: solve.bound,
  };
}
