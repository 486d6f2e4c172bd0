import { generateRouting } from "@colgen/formats";
import type { RoutingProblem } from "@colgen/model";
import { InvalidArgumentError, type Command } from "commander";
import { judgeJob, solveUndisturbed } from "../cluster/judge-job";
import { addHealthPoll, POLL_MILLISECONDS, type Poll } from "../load/health-poll";
import { runLoad, type Load, type MemorySample, type Trip } from "../load/run-load";
import { countOf, fixed, table, target } from "../markdown";
import { describeHardware } from "../run-log";
import { median, percentile, sum } from "../statistics";

const CUSTOMERS = 10;
const HEALTH_MILLISECONDS = 100;

interface Flags {
  jobs: number;
  clients: number;
  masters: number;
}

export function addLoad(program: Command): void {
  program
    .command("load")
    .description("many small jobs from many clients, on masters that share PostgreSQL")
    .option("--jobs <n>", "in all", count, 500)
    .option("--clients <n>", "each submits a job and watches it to its end", count, 20)
    .option("--masters <n>", "the clients are spread evenly over them", count, 2)
    .action(run);
  addHealthPoll(program);
}

async function run(flags: Flags): Promise<void> {
  const problems = Array.from({ length: flags.jobs }, (_, at) =>
    generateRouting({ customers: CUSTOMERS, seed: at + 1 }),
  );
  const load = await runLoad(problems, flags);
  const verdicts = await judge(problems, load);
  const wrong = verdicts.flatMap((faults, at) =>
    faults.map((fault) => `seed ${at + 1}: ${fault}`),
  );
  const { polls, seconds } = load;
  const refused = polls.filter(({ isServing }) => !isServing).length;
  if (refused > 0) wrong.push(`${refused} health checks did not answer SERVING`);

  const trips = load.trips.filter((trip): trip is Trip => !(trip instanceof Error));
  const health = polls.map(({ milliseconds }) => milliseconds);
  const isPrompt = (milliseconds: number) => milliseconds <= HEALTH_MILLISECONDS;
  const late = polls.filter(({ milliseconds }) => !isPrompt(milliseconds));
  const secondOf = ({ sentAt }: Poll) => fixed((sentAt - polls[0].sentAt) / 1000, 1);
  const latencies = {
    Submit: trips.map(({ submit }) => submit),
    "Submit to end": trips.map(({ whole }) => whole),
    Health: health,
  };
  const parts = [
    "### Load",
    `${describeHardware()}. ${flags.jobs} jobs of ${CUSTOMERS} customers from ` +
      `${flags.clients} clients, on ${flags.masters} new masters. The clients and ` +
      "PostgreSQL, which does not sync to disk, share the machine. Health is asked of " +
      `each master's main port every ${POLL_MILLISECONDS} ms.`,
    table([
      {
        "Once, at the optimum": countOf(verdicts, (faults) => faults.length === 0),
        Seconds: fixed(seconds, 1),
        "Jobs a second": fixed(trips.length / seconds, 1),
        [`Health within ${HEALTH_MILLISECONDS} ms`]: countOf(health, isPrompt),
        Target: target("all", health.every(isPrompt)),
      },
    ]),
    table(
      Object.entries(latencies).map(([name, values]) => ({
        Latency: name,
        "Median ms": fixed(median(values), 1),
        "p99 ms": fixed(percentile(values, 99), 1),
        "Worst ms": fixed(percentile(values, 100), 1),
      })),
    ),
    late.length > 0
      ? `Late health checks were sent from ${secondOf(late[0])} to ${secondOf(late[late.length - 1])} s into the run.`
      : "",
    table(load.memory.map(describeMemory)),
    wrong.map((fault) => `- **Wrong:** ${fault}`).join("\n"),
  ];
  console.log(`${parts.filter(Boolean).join("\n\n")}\n`);
  if (wrong.length > 0) process.exitCode = 1;
}

/** After the run, so that these solves take no core from it. */
async function judge(problems: RoutingProblem[], { trips, completions }: Load) {
  const verdicts: string[][] = [];
  for (const [at, trip] of trips.entries()) {
    if (trip instanceof Error) {
      verdicts.push([trip.message]);
      continue;
    }
    const faults = judgeJob(trip.job, await solveUndisturbed(problems[at]));
    if (completions[at] !== 1)
      faults.push(`it was logged as completed ${completions[at]} times`);
    verdicts.push(faults);
  }
  return verdicts;
}

function describeMemory({ ended, masters }: MemorySample) {
  const row: Record<string, string | number> = { "Jobs ended": ended };
  for (const [at, [own, ...solvers]] of masters.entries()) {
    row[`Master ${at + 1} MB`] = fixed(own, 0);
    row[`Solvers of ${at + 1} MB`] = `${fixed(sum(solvers), 0)} in ${solvers.length}`;
  }
  return row;
}

function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number above 0.");
}
