import type { ReadOptions } from "@colgen/formats";
import {
  type Plan,
  type Problem,
  type Result,
  type SolveOptions,
  type PlainSettings,
} from "@colgen/model";
import { connect, createHistory, solve } from "@colgen/sdk";
import { Option, type Command } from "commander";
import { STATUS_EXITS } from "../exit";
import {
  addCredentialFlags,
  readCredentials,
  readTls,
  withoutCredentialFlags,
  type CredentialFlags,
} from "../flags/credentials";
import { chooseModelSource, type ModelSource } from "../flags/model-source";
import { filesOf, splitReadFlags } from "../flags/read";
import { prevails } from "../flags/rivals";
import { addSettingFlags } from "../flags/settings";
import * as shared from "../flags/shared";
import { refuseTwoStandardInputs } from "../flags/standard-input";
import { abortOnInterrupt } from "../interrupt";
import { preparePlanFiles, type PlanFileFlags } from "../output/plan-files";
import { formatJson, print } from "../output/printable";
import { createProgressView } from "../output/progress";
import { prepareReportFile, reportFlag, type ReportFlags } from "../output/report-file";
import { formatResult } from "../output/result-text";
import { readAndExplain } from "../read-source";
import { readStart } from "../read-start";
import { timeLeft } from "../time-left";

interface SolveFlags
  extends
    ReadOptions,
    PlanFileFlags,
    ReportFlags,
    ModelSource,
    PlainSettings,
    CredentialFlags {
  timeLimit: number;
  json?: boolean;
  quiet?: boolean;
  from?: string;
  previous?: string;
  pricing?: string[];
  server?: string;
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find the best plan, a lower bound and the gap")
    .argument("<file>", shared.PROBLEM_FILE)
    .addOption(shared.timeLimitFlag())
    .option("--json", "print the result as JSON")
    .option("--quiet", "show no progress")
    .option(
      "--out <file>",
      "write the plan: .json or .csv; .sol or .geojson for routing; .txt (trips.txt) for GTFS. May be repeated",
      (path: string, paths: string[] = []) => [...paths, path],
    )
    .option("--blocks <file>", "transit: write the blocks to a .csv file")
    .addOption(reportFlag());
  addSettingFlags(command)
    .addOption(shared.modelsFlag())
    .addOption(shared.inferenceFlag())
    .addOption(shared.pricingFlag())
    .addOption(
      new Option("--server <address>", "solve on the master at HOST:PORT").env(
        "COLGEN_SERVER",
      ),
    );
  addCredentialFlags(command).action(run);
}

async function run(file: string, flags: SolveFlags, command: Command): Promise<void> {
  const [read, solving] = splitReadFlags(withoutCredentialFlags(flags));
  const { json, quiet, out, blocks, report, from, previous, ...choices } = solving;
  const { server, pricing, inference, models, ...settings } = choices;
  refuseTwoStandardInputs({
    problem: file,
    plan: from,
    "previous problem": previous,
    ...filesOf(read),
  });
  const solveThere = chooseSolver({ server, pricing, inference, models }, flags, command);
  const source = await readAndExplain(file, read);
  const { problem } = source;
  const inputs = { problem: file, previous, ...filesOf(read) };
  const writePlan = preparePlanFiles({ out, blocks }, source, inputs);
  const writeReport = prepareReportFile(report, source, inputs);
  const start = await readStart({ from, previous, fix: flags.fix }, problem, read);

  const view = createProgressView(process.stderr, { quiet });
  const history = createHistory();
  const result = await solveThere(problem, {
    ...settings,
    ...start,
    timeLimit: timeLeft(flags.timeLimit),
    signal: abortOnInterrupt(),
    traceParent: process.env.TRACEPARENT,
    onProgress(progress) {
      view.update(progress);
      history.record(progress);
    },
    onPlan: report
      ? ({ stats, cost, bound }) =>
          history.record({ seconds: stats.seconds, cost, bound })
      : undefined,
    onWarning: view.warn,
  }).finally(view.close);
  result.warnings?.forEach(view.warn);

  // Printed first, so that a disk that has filled up meanwhile does not lose the plan.
  print(json ? formatJson(result) : formatResult(problem, result));
  for (const path of writePlan(result)) {
    view.warn(`there is no plan, so ${path} was not written`);
  }
  writeReport(result, { ...start, history: history.moments() });
  process.exitCode = STATUS_EXITS[result.status];
}

type Solver = (problem: Problem, options: SolveOptions<Plan, Result>) => Promise<Result>;

function chooseSolver(
  { server, pricing, ...source }: Pick<SolveFlags, "server" | "pricing"> & ModelSource,
  flags: CredentialFlags,
  command: Command,
): Solver {
  if (
    server &&
    prevails(command, "server", ["pricing", "inference", "models"], "master")
  ) {
    const master = connect(server, readCredentials(flags));
    return (problem, options) => master.solve(problem, options);
  }
  const here = {
    pricing: pricing?.length ? pricing : undefined,
    ...chooseModelSource(source, command),
  };
  const credentials = here.pricing || source.inference ? readTls(flags) : undefined;
  return (problem, options) => solve(problem, { ...options, ...here, credentials });
}
