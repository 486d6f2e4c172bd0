import { ARC_SELECTIONS, COLUMN_SELECTIONS, FIXES, TECHNIQUES } from "@colgen/model";
import type { Command } from "commander";
import { addReadFlags } from "./read";
import * as shared from "./shared";
import { setting } from "./values";

/** How to read a problem and how to solve it, but for the time limit. */
export function addSettingFlags(command: Command): Command {
  command
    .option("--gap <share>", "stop at this relative gap (default: 0)", setting("gap"))
    .option("--from <plan>", "start from an earlier plan: result JSON or .sol")
    .option(
      "--previous <file>",
      "routing: the problem that the earlier plan was made for",
    )
    .option(
      "--fix <edges>",
      `routing: the earlier plan's edges to fix at first: ${FIXES.join(", ")} (default: none)`,
      setting("fix"),
    );
  return addReadFlags(command)
    .option("--root", "solve only the root LP; its optimum is the bound")
    .addOption(shared.relaxationFlag("fix the routes that pricing allows"))
    .option(
      "--lp <solver>",
      "auto, dense, proximal, highs or glpk (default: auto)",
      setting("lp"),
    )
    .addOption(shared.threadsFlag())
    .addOption(shared.memoryFlag())
    .option("--seed <n>", "seed for random choices (default: 1)", setting("seed"))
    .option("--smoothing <weight>", "auto, or a weight in [0, 1)", setting("smoothing"))
    .option(
      "--without <techniques>",
      `switch off some of ${TECHNIQUES.join(", ")}`,
      setting("without"),
    )
    .option(
      "--preset <name>",
      "plain: the textbook loop; other flags override it",
      setting("preset"),
    )
    .option(
      "--column-selection <strategy>",
      `${COLUMN_SELECTIONS.join(", ")} (default: auto)`,
      setting("columnSelection"),
    )
    .option(
      "--arc-selection <strategy>",
      `${ARC_SELECTIONS.join(", ")} (default: auto)`,
      setting("arcSelection"),
    );
}
