import type { Subject } from "@colgen/model";
import type { Command } from "commander";
import { addRootFlags, fitToSubject } from "../flags/learning";
import { setting, wholeNumber } from "../flags/values";
import type { CollectFlags } from "../learning/run-collect";

export function addCollect(program: Command): void {
  const command = program
    .command("collect")
    .description("solve problems for examples to train on")
    .requiredOption("--out <dataset>", "a folder; problems already in it are skipped")
    .option("--jobs <n>", "problems to solve at once", wholeNumber(1), 1)
    .option("--threads <n>", "for each of them", setting("threads"), 1);
  addRootFlags(command).action(
    async (subject: Subject, paths: string[], flags: CollectFlags) => {
      const { runCollect } = await import("../learning/run-collect");
      await runCollect(subject, paths, fitToSubject(subject, flags));
    },
  );
}
