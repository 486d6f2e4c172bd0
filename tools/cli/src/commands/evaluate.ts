import type { Subject } from "@colgen/model";
import { Option, type Command } from "commander";
import { addRootFlags } from "../flags/learning";
import { threadsFlag } from "../flags/shared";
import { commaList } from "../flags/values";
import type { EvaluateFlags } from "../learning/run-evaluate";

export function addEvaluate(program: Command): void {
  const command = program
    .command("evaluate")
    .description("say whether a model pays: its accuracy, and paired root LP times")
    .option("--strategies <names>", "time only these against none, as A,B", commaList)
    .addOption(
      new Option("--dataset <folder>", "keep the classifier's examples here").conflicts(
        "skipClassifier",
      ),
    )
    .option("--skip-classifier", "only time the strategies")
    .option("--log <file>", "append runs as JSON lines, and skip those already there")
    .option("--json", "print the evaluation as JSON")
    .addOption(threadsFlag());
  addRootFlags(command).action(
    async (subject: Subject, paths: string[], flags: EvaluateFlags) => {
      const { runEvaluate } = await import("../learning/run-evaluate");
      await runEvaluate(subject, paths, flags);
    },
  );
}
