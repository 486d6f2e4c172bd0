import type { Subject } from "@colgen/model";
import { Option, type Command } from "commander";
import { addRootFlags, fitToSubject } from "../flags/learning";
import { threadsFlag } from "../flags/shared";
import { commaList, positiveList } from "../flags/values";
import type { EdgeFlags } from "../learning/edges/run-evaluate-edges";

export function addEvaluate(program: Command): void {
  const command = program
    .command("evaluate")
    .description("say whether a model pays: its accuracy, and paired runs")
    .option("--strategies <names>", "time only these against none, as A,B", commaList)
    .addOption(
      new Option("--dataset <folder>", "keep the classifier's examples here").conflicts(
        "skipClassifier",
      ),
    )
    .option(
      "--limits <seconds>",
      "edges: the time limits to try (default: 1,5)",
      positiveList,
    )
    .option("--skip-classifier", "only time the strategies")
    .option("--log <file>", "append runs as JSON lines, and skip those already there")
    .option("--json", "print the evaluation as JSON")
    .addOption(threadsFlag());
  addRootFlags(command).action(
    async (subject: Subject, paths: string[], given: EdgeFlags) => {
      const flags = fitToSubject(subject, given);
      if (subject === "edges") {
        const { runEvaluateEdges } = await import("../learning/edges/run-evaluate-edges");
        return runEvaluateEdges(paths, flags);
      }
      const { runEvaluate } = await import("../learning/run-evaluate");
      await runEvaluate(subject, paths, flags);
    },
  );
}
