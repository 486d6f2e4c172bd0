import { readPathProblem } from "@colgen/formats";
import type { PathResult, Relaxation, Rounding } from "@colgen/model";
import { price } from "@colgen/solver";
import type { Command } from "commander";
import { STATUS_EXITS } from "../exit";
import { roundingFlag } from "../flags/read";
import * as shared from "../flags/shared";
import { abortOnInterrupt } from "../interrupt";
import { counted, formatNumber } from "../output/numbers";
import { formatJson, print } from "../output/printable";
import { formatFacts } from "../output/facts";
import { timeLeft } from "../time-left";

interface PriceFlags {
  relaxation?: Relaxation;
  rounding?: Rounding;
  threads?: number;
  timeLimit: number;
  memory?: number;
  json?: boolean;
  simd: boolean;
}

export function addPrice(program: Command): void {
  program
    .command("price")
    .description("solve one pricing problem: the cheapest path within a capacity")
    .argument("<file>", "a VRPLIB file with node weights; - reads standard input")
    .addOption(shared.relaxationFlag("which paths are allowed"))
    .addOption(roundingFlag())
    .addOption(shared.timeLimitFlag())
    .addOption(shared.threadsFlag())
    .addOption(shared.memoryFlag())
    .option("--json", "print the result as JSON")
    .option("--no-simd", "use the scalar kernel, to measure what SIMD gains")
    .action(run);
}

async function run(file: string, { rounding, json, simd, ...settings }: PriceFlags) {
  const problem = await readPathProblem(file, { rounding });
  const result = await price(problem, {
    ...settings,
    timeLimit: timeLeft(settings.timeLimit),
    scalar: !simd,
    signal: abortOnInterrupt(),
  });
  print(json ? formatJson(result) : formatPath(problem.name, result));
  const unproved = result.status === "unknown" && result.cost !== null;
  process.exitCode = STATUS_EXITS[unproved ? "feasible" : result.status];
}

function formatPath(name: string, { status, cost, path, stats }: PathResult): string {
  return formatFacts({
    problem: name,
    status: status === "unknown" ? "unknown (a limit came first)" : status,
    cost: cost !== null && formatNumber(cost, 6),
    path: path.join(" "),
    time: `${stats.seconds.toFixed(3)} s, ${counted(stats.labels, "label")}`,
  });
}
