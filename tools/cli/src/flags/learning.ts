import { ARC_SELECTIONS, ColgenError, type Subject, SUBJECTS } from "@colgen/model";
import { Argument, Option, type Command } from "commander";
import { addReadFlags } from "./read";
import { memoryFlag, modelsFlag, relaxationFlag } from "./shared";
import { positiveList, setting, share, wholeNumber } from "./values";

/** The `milp` expert and the plain preset are both slow, and a cut-off run is wasted. */
const ROOT_SECONDS = 600;

/** For a plan that labels edges. */
const PLAN_SECONDS = 10;

/** By the name that commander gives each. */
const ONLY_FOR = {
  edges: ["copies", "by", "churn", "history", "limits"],
  loop: ["dataset"],
};

export const subjectArgument = () =>
  new Argument("<subject>", "what the model selects").choices(SUBJECTS);

export const seedFlag = (description: string) =>
  new Option("--seed <n>", description).argParser(setting("seed")).default(1);

/** The arguments and flags of a command that solves the root LPs of many problems. */
export function addRootFlags(command: Command): Command {
  command
    .addArgument(subjectArgument())
    .argument("<problems...>", "problem files, or folders of them")
    .option(
      "--time-limit <seconds>",
      `for each solve (default: ${ROOT_SECONDS}; for edges, ${PLAN_SECONDS})`,
      setting("timeLimit"),
    )
    .addOption(seedFlag("seed for random choices"))
    .option("--preset <name>", "plain: the textbook loop", setting("preset"))
    .option(
      "--arc-selection <strategy>",
      `wherever arcs are not what is timed: ${ARC_SELECTIONS.join(", ")}`,
      setting("arcSelection"),
    )
    .addOption(modelsFlag())
    .addOption(relaxationFlag("fix the routes that pricing allows"))
    .addOption(memoryFlag("for each solve"))
    .option(
      "--copies <n>",
      "edges: changed copies of each problem (default: 9)",
      wholeNumber(1),
    )
    .option(
      "--by <amounts>",
      "edges: the most that a demand changes by, as 5,10,15",
      positiveList,
    )
    .option(
      "--churn <share>",
      "edges: customers who go, and who come, in every other copy",
      share,
    )
    .addOption(
      new Option(
        "--history",
        "edges: the problems are consecutive days, in order",
      ).conflicts(["copies", "by", "churn"]),
    )
    .option("--quiet", "show no progress");
  return addReadFlags(command);
}

/** Refuses another subject's flags, and fills in the subject's time limit. */
export function fitToSubject<Flags extends { timeLimit?: number }>(
  subject: Subject,
  flags: Flags,
) {
  const foreign = ONLY_FOR[subject === "edges" ? "loop" : "edges"].find(
    (name) => name in flags,
  );
  if (foreign)
    throw new ColgenError("invalid-input", `--${foreign} does not apply to ${subject}`);
  return {
    ...flags,
    timeLimit: flags.timeLimit ?? (subject === "edges" ? PLAN_SECONDS : ROOT_SECONDS),
  };
}
