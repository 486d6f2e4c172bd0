import type { Half } from "./data/halves";
import type { CommonFlags } from "./flags";
import { openRunLog, type RunLog } from "./run-log";

const DEFAULT_LIMIT_SECONDS = 60;
const WRONG_ANSWER = 1;

/** What the runs of one table share. */
export interface Bench {
  readonly data: string;
  readonly limit: number;
  readonly log: RunLog;
  /** Applies `--only` and `--half`. */
  choose<Item extends { name: string; half?: Half }>(items: Item[]): Item[];
  /** Any fault fails the benchmark, once its tables are printed. */
  blame(run: string, faults: string[]): void;
  print(title: string, ...blocks: string[]): void;
}

/** For a table whose runs do not go through the log, or do not share one limit. */
interface Conditions {
  hardware?: string;
  limits?: string;
  timing?: string;
}

export function createBench(
  flags: CommonFlags,
  limit = DEFAULT_LIMIT_SECONDS,
  {
    hardware = "No run finished",
    limits = `Limit ${flags.timeLimit ?? limit} s a run.`,
    timing = "Wall times include start-up.",
  }: Conditions = {},
): Bench {
  const log = openRunLog(flags.log);
  const wrong: string[] = [];
  const bench: Bench = {
    data: flags.data,
    limit: flags.timeLimit ?? limit,
    log,
    choose(items) {
      const chosen = items
        .filter(({ name }) => flags.only?.test(name) ?? true)
        .filter(({ half }) => !flags.half || half === flags.half);
      if (chosen.length === 0) {
        throw new Error(
          `no problem matches --data${flags.half ? ", --half" : ""} and --only`,
        );
      }
      return chosen;
    },
    blame(run, faults) {
      for (const fault of faults) {
        wrong.push(`${run}: ${fault}`);
        console.error(`WRONG ${run}: ${fault}`);
        process.exitCode = WRONG_ANSWER;
      }
    },
    print(title, ...blocks) {
      const conditions = [
        `${[...log.hardware].join("; ") || hardware}.`,
        `${limits} ${timing}`,
        flags.only ? `Only problems that match \`${flags.only.source}\`.` : "",
        flags.half ? `Only the ${flags.half} half.` : "",
      ];
      const parts = [
        `### ${title}`,
        conditions.filter(Boolean).join(" ").trim(),
        ...blocks,
        wrong.map((fault) => `- **Wrong:** ${fault}`).join("\n"),
      ];
      console.log(`${parts.filter(Boolean).join("\n\n")}\n`);
    },
  };
  return bench;
}
