import { Option, type Command } from "commander";
import { positive, wholeNumber } from "./values";
import { withVariable } from "./variable";

export interface JobFlags {
  databaseUrl?: string;
  dataDir?: string;
  maxJobs: number;
  maxQueue: number;
  jobAttempts: number;
  jobLease: number;
  keepJobs: number;
}

const NUMBER_FLAGS = [
  ["--max-jobs <n>", "jobs running at once on this master", wholeNumber(0), 2],
  ["--max-queue <n>", "jobs waiting, across all masters", wholeNumber(1), 1000],
  ["--job-attempts <n>", "tries of a job that crashes its solver", wholeNumber(1), 3],
  ["--job-lease <seconds>", "a silent master loses its jobs after this", positive, 15],
  ["--keep-jobs <days>", "how long a job stays after it has ended", positive, 7],
] as const;

/** The flags of `serve` for a master's jobs. */
export function addJobFlags(command: Command): Command {
  // The URL has no parser here, because commander prints a value that it refuses.
  command
    .addOption(
      new Option(
        "--database-url <url>",
        "keep jobs in this PostgreSQL database (also DATABASE_URL)",
      ).env("COLGEN_DATABASE_URL"),
    )
    .addOption(
      new Option(
        "--data-dir <folder>",
        "without a database, keep jobs here (default: your state folder)",
      ).env("COLGEN_DATA_DIR"),
    );
  for (const [flag, description, parse, value] of NUMBER_FLAGS) {
    const option = new Option(flag, description).argParser(parse).default(value);
    command.addOption(withVariable(option));
  }
  return command;
}
