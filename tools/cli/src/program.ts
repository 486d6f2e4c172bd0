import { createRequire } from "node:module";
import { Command } from "commander";
import { addCheck } from "./commands/check";
import { addCollect } from "./commands/collect";
import { addConvert } from "./commands/convert";
import { addEvaluate } from "./commands/evaluate";
import { addGenerate } from "./commands/generate";
import { addJobs } from "./commands/jobs";
import { addPrice } from "./commands/price";
import { addServe } from "./commands/serve";
import { addSolve } from "./commands/solve";
import { addTrain } from "./commands/train";
import { printableLines } from "./output/printable";

export function createProgram(): Command {
  const manifest = createRequire(import.meta.url)("colgen/package.json") as {
    description: string;
    version: string;
  };
  // Commands inherit these settings, so they come first.
  const program = new Command("colgen")
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) =>
        write(`${printableLines(text.trimEnd().replace(/^error:/, "colgen:"))}\n`),
    });
  const learning = [addCollect, addTrain, addEvaluate];
  for (const add of [
    addSolve,
    addCheck,
    addConvert,
    addPrice,
    addGenerate,
    ...learning,
    addServe,
    addJobs,
  ]) {
    add(program);
  }
  return program;
}
