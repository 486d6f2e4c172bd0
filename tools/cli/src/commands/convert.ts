import { formatProblem, type ReadOptions } from "@colgen/formats";
import type { Command } from "commander";
import { addReadFlags, filesOf } from "../flags/read";
import { PROBLEM_FILE } from "../flags/shared";
import { refuseTwoStandardInputs } from "../flags/standard-input";
import { print } from "../output/printable";
import { readAndExplain } from "../read-source";

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("print any readable problem as JSON")
    .argument("<file>", PROBLEM_FILE);
  addReadFlags(command).action(async (file: string, read: ReadOptions) => {
    refuseTwoStandardInputs({ problem: file, ...filesOf(read) });
    const { problem } = await readAndExplain(file, read);
    print(formatProblem(problem));
  });
}
