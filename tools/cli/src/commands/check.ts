import { readPlan, type ReadOptions } from "@colgen/formats";
import { checkPlan } from "@colgen/model";
import { connect } from "@colgen/sdk";
import type { Command } from "commander";
import { EXIT } from "../exit";
import {
  addCredentialFlags,
  readCredentials,
  withoutCredentialFlags,
  type CredentialFlags,
} from "../flags/credentials";
import { addReadFlags, filesOf } from "../flags/read";
import { PROBLEM_FILE } from "../flags/shared";
import { refuseTwoStandardInputs } from "../flags/standard-input";
import { formatJson, print } from "../output/printable";
import { prepareReportFile, reportFlag, type ReportFlags } from "../output/report-file";
import { formatVerdict } from "../output/result-text";
import { readAndExplain } from "../read-source";

interface CheckFlags extends ReadOptions, ReportFlags, CredentialFlags {
  json?: boolean;
  server?: string;
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("say whether a plan is valid, and its cost")
    .argument("<file>", PROBLEM_FILE)
    .argument("<plan>", "result JSON or a .sol file; - reads standard input")
    .option("--json", "print the verdict as JSON")
    .addOption(reportFlag())
    .option("--server <address>", "check on the master at HOST:PORT");
  addCredentialFlags(addReadFlags(command)).action(run);
}

async function run(file: string, planFile: string, flags: CheckFlags) {
  const { json, server, report, ...read } = withoutCredentialFlags(flags);
  const master = server && connect(server, readCredentials(flags));
  refuseTwoStandardInputs({ problem: file, plan: planFile, ...filesOf(read) });
  const source = await readAndExplain(file, read);
  const { problem } = source;
  const writeReport = prepareReportFile(report, source, { problem: file, planFile });
  const plan = await readPlan(planFile, problem, read.encoding);
  const verdict = master ? await master.check(problem, plan) : checkPlan(problem, plan);
  print(json ? formatJson(verdict) : formatVerdict(problem, verdict));
  writeReport(verdict);
  process.exitCode = verdict.valid ? EXIT.ok : EXIT.infeasible;
}
