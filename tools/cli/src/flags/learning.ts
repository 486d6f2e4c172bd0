import { ARC_SELECTIONS, SUBJECTS } from "@colgen/model";
import { Argument, Option, type Command } from "commander";
import { addReadFlags, memoryFlag, modelsFlag, relaxationFlag } from "./shared";
import { setting } from "./values";

/** The `milp` expert and the plain preset are both slow, and a cut-off run is wasted. */
const ROOT_SECONDS = 600;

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
      "for each root LP",
      setting("timeLimit"),
      ROOT_SECONDS,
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
    .addOption(memoryFlag("for each root LP"))
    .option("--quiet", "show no progress");
  return addReadFlags(command);
}
