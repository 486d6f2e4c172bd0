import type { Subject } from "@colgen/model";
import type { Command } from "commander";
import { seedFlag, subjectArgument } from "../flags/learning";
import { memoryFlag } from "../flags/shared";
import { share, wholeNumber } from "../flags/values";
import type { TrainFlags } from "../learning/run-train";

export function addTrain(program: Command): void {
  program
    .command("train")
    .description("train a model for each family of problems in a dataset")
    .addArgument(subjectArgument())
    .argument("<dataset>", "a folder that `colgen collect` made")
    .requiredOption("--out <models>", "the folder for the models")
    .option(
      "--kind <kind>",
      "gnn, network, forest or logistic (default: gnn for columns, otherwise network)",
    )
    .addOption(seedFlag("seed for the split and the training"))
    .option("--epochs <n>", "the most passes over the examples", wholeNumber(1))
    .option("--held-out <share>", "of the problems, to test on", share, 0.2)
    .option(
      "--positive-weight <n>",
      "of an item to take against one to leave (default: the classes weigh the same)",
      wholeNumber(1),
    )
    .addOption(memoryFlag("examples are thinned to fit"))
    .option("--json", "print the figures as JSON")
    .option("--quiet", "show no progress")
    .action(async (subject: Subject, dataset: string, flags: TrainFlags) => {
      const { runTrain } = await import("../learning/run-train");
      await runTrain(subject, dataset, flags);
    });
}
