import { accessSync, constants } from "node:fs";
import { resolve } from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import { HALVES, type Half } from "./data/halves";

export interface CommonFlags {
  data: string;
  log?: string;
  only?: RegExp;
  half?: Half;
  timeLimit?: number;
}

/** A subcommand with the flags that every table takes. */
export function addTable(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .requiredOption(
      "--data <dir>",
      "the folder with solomon/, cvrp/, reference/ and others",
    )
    .option("--log <file>", "append runs as JSON lines, and skip those already there")
    .option("--only <regex>", "only the problems whose name matches", pattern)
    .option(
      "--time-limit <seconds>",
      "for each run (default: the table's own)",
      positive,
    );
}

export function setFlag(sets: object, description = "the problems"): Option {
  return new Option("--set <name>", description)
    .choices(Object.keys(sets))
    .makeOptionMandatory();
}

export function halfFlag(): Option {
  return new Option("--half <name>", "only that half of the set").choices(HALVES);
}

export function positive(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError("Expected a number above 0.");
}

export function listOf<Word extends string>(isWord: (word: string) => word is Word) {
  return (text: string): Word[] =>
    text.split(",").map((word) => {
      if (isWord(word)) return word;
      throw new InvalidArgumentError(`"${word}" is not one of the choices.`);
    });
}

export function choicesOf<Word extends string>(choices: readonly Word[]) {
  return listOf((word): word is Word => choices.some((choice) => choice === word));
}

/** Checked now, or a mistyped path would read as a peer that solves nothing. */
export function executable(path: string): string {
  try {
    accessSync(path, constants.X_OK);
  } catch {
    throw new InvalidArgumentError("Expected a program that can be run.");
  }
  return resolve(path);
}

export function pattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch {
    throw new InvalidArgumentError("Expected a regular expression.");
  }
}
