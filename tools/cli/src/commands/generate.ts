import {
  formatProblem,
  generateChanges,
  generateRouting,
  type ChangeOptions,
  type ReadOptions,
  generateTransit,
  HORIZONS,
  LAYOUTS,
  TRADES,
  WINDOWS,
  type GenerateRoutingOptions,
  type GenerateTransitOptions,
  type Widths,
} from "@colgen/formats";
import { ColgenError, isTransit } from "@colgen/model";
import { InvalidArgumentError, Option, type Command } from "commander";
import { addReadFlags, filesOf, splitReadFlags } from "../flags/read";
import { refuseTwoStandardInputs } from "../flags/standard-input";
import { positive, share, wholeNumber } from "../flags/values";
import { print } from "../output/printable";
import { readAndExplain } from "../read-source";

export function addGenerate(program: Command): void {
  const generate = program
    .command("generate")
    .description("print a seeded problem as JSON");
  addRouting(generate);
  addTransit(generate);
  addChanges(generate);
}

const seedFlag = () =>
  new Option("--seed <n>", "which problem").argParser(wholeNumber(0)).default(1);

function widths(text: string): Widths {
  const [, least, most = least] = /^(\d+)(?:[-–](\d+))?$/.exec(text) ?? [];
  if (Number(least) <= Number(most)) return [Number(least), Number(most)];
  throw new InvalidArgumentError("Expected a whole number, or a range such as 90-120.");
}

function addRouting(generate: Command): void {
  generate
    .command("routing")
    .description("a routing problem; the same flags always give the same one")
    .option("--customers <n>", "how many customers", wholeNumber(0), 50)
    .addOption(seedFlag())
    .addOption(
      new Option(
        "--trade <name>",
        "a delivery day of that trade, in towns around a depot",
      ).choices(TRADES),
    )
    .option("--roads", "with --trade: asymmetric matrices from a road network")
    .option(
      "--shared-addresses <share>",
      "with --trade: the share of stops at an earlier stop's address",
      share,
    )
    .addOption(
      new Option("--layout <kind>", "where customers lie")
        .choices(LAYOUTS)
        .default("mixed"),
    )
    .addOption(
      new Option("--windows <kind>", "their time windows")
        .choices(WINDOWS)
        .default("tight"),
    )
    .option("--window-width <range>", "their widths, as 90-120 or 240", widths)
    .option("--any-time <share>", "the share of customers with no window", share, 0)
    .addOption(
      new Option(
        "--horizon <kind>",
        "as Homberger's series 1 or 2 (default: Solomon's scale)",
      ).choices(HORIZONS),
    )
    .option("--demands <range>", "the least and the most demand, as 1-100", widths)
    .option("--capacity <n>", "of a vehicle, with as many as are needed", wholeNumber(1))
    .option("--corner", "put the first depot in a corner; only without windows")
    .option("--depots <n>", "how many depots", wholeNumber(1), 1)
    .option("--vehicle-types <n>", "how many at each depot", wholeNumber(1), 1)
    .option("--optional <share>", "the share of customers with a penalty", share, 0)
    .action((flags: GenerateRoutingOptions, command: Command) => {
      // The generator has these defaults too, and would take one for a clash with --trade.
      const given = Object.entries(flags).filter(
        ([name]) => command.getOptionValueSource(name) !== "default",
      );
      const { customers, seed } = flags;
      const options = { customers, seed, ...Object.fromEntries(given) };
      print(formatProblem(generateRouting(options)));
    });
}

function addTransit(generate: Command): void {
  generate
    .command("transit")
    .description("a timetable with peaks; the same flags always give the same one")
    .option("--trips <n>", "how many trips", wholeNumber(0), 50)
    .addOption(seedFlag())
    .action((options: GenerateTransitOptions) => {
      print(formatProblem(generateTransit(options)));
    });
}

function addChanges(generate: Command): void {
  const command = generate
    .command("changes")
    .description(
      "a routing problem on another day; the same flags always give the same one",
    )
    .argument("<file>", "a routing problem; - reads standard input")
    .addOption(seedFlag())
    .option("--share <share>", "of the customers, whose demand changes", share, 0.2)
    .option(
      "--by <amount>",
      "the most that a demand changes by (default: a fifth of the mean demand)",
      positive,
    )
    .option("--leave <share>", "of the customers, who go", share, 0)
    .option("--arrive <share>", "of the customers, who come", share, 0);
  addReadFlags(command).action(
    async (file: string, flags: ChangeOptions & ReadOptions) => {
      const [read, options] = splitReadFlags(flags);
      refuseTwoStandardInputs({ problem: file, ...filesOf(read) });
      const { problem } = await readAndExplain(file, read);
      if (isTransit(problem))
        throw new ColgenError(
          "invalid-input",
          `${file}: only a routing problem can be changed`,
        );
      print(formatProblem(generateChanges(problem, options)));
    },
  );
}
