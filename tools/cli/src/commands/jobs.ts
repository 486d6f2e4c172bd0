import { DEFAULTS, JOB_STATES } from "@colgen/model";
import { Option, type Command } from "commander";
import { addCredentialFlags } from "../flags/credentials";
import { addSettingFlags } from "../flags/settings";
import { PROBLEM_FILE } from "../flags/shared";
import { setting, wholeNumber } from "../flags/values";
import { reportFlag } from "../output/report-file";
import { cancel, get, list, remove, submit, watch } from "./run-jobs";

const LISTED = 100;

export function addJobs(program: Command): void {
  const jobs = program
    .command("jobs")
    .description("submit and follow durable jobs on a master");
  const add = (name: string, description: string) => {
    const server = new Option("--server <address>", "the master, as HOST:PORT")
      .env("COLGEN_SERVER")
      .default("127.0.0.1:50051");
    const command = jobs.command(name).description(description).addOption(server);
    return addCredentialFlags(command.option("--json", "print JSON"));
  };
  const addWithId = (name: string, description: string) =>
    add(name, description).argument("<id>", "the job's id");

  addSettingFlags(add("submit", "queue a problem, and print the job's id"))
    .argument("<file>", PROBLEM_FILE)
    .option(
      "--time-limit <seconds>",
      `time to solve, without the wait in the queue (default: ${DEFAULTS.timeLimit})`,
      setting("timeLimit"),
    )
    .option(
      "--idempotency-key <key>",
      "submitting again with this key gives the same job",
    )
    .option("--wait", "then do as `watch` does")
    .option("--quiet", "with --wait, show no progress")
    .action(submit);
  add("list", "list jobs, newest first")
    .addOption(
      new Option("--state <state>", "only jobs in this state").choices(JOB_STATES),
    )
    .option("--limit <n>", "the most to list", wholeNumber(1), LISTED)
    .action(list);
  addOutFlags(addWithId("get", "show a job, with its best plan so far")).action(get);
  addOutFlags(addWithId("watch", "follow a job until it ends, and show its result"))
    .option("--quiet", "show no progress")
    .action(watch);
  addWithId("cancel", "end a job, and keep its best plan").action(cancel);
  addWithId("delete", "remove a job that has ended").action(remove);
}

function addOutFlags(command: Command): Command {
  return command
    .option(
      "--out <file>",
      "write the plan: .json or .csv; .sol or .geojson for routing. May be repeated",
      (path: string, paths: string[] = []) => [...paths, path],
    )
    .option("--blocks <file>", "transit: write the blocks to a .csv file")
    .addOption(reportFlag());
}
