import { cpus } from "node:os";
import type { Command } from "commander";
import { createBench } from "../bench";
import { addTable, type CommonFlags } from "../flags";
import { fixed, table, target } from "../markdown";
import { FOLDERS, judgeFile, listFiles } from "../runs/read-file";
import { measureGrowth, READERS } from "../runs/read-growth";

/** Of the time for each byte. Linear reading gives 1 at ten times the size, and quadratic 10. */
const MOST_GROWTH = 3;

export function addFiles(program: Command): void {
  addTable(
    program,
    "files",
    "every data file against its .sol, and how reading grows",
  ).action(run);
}

async function run(flags: CommonFlags): Promise<void> {
  const bench = createBench(flags, undefined, {
    hardware: cpus()[0]?.model,
    timing: "All in one process. Times are the least CPU time of three reads.",
  });
  const folders = [];
  for (const folder of FOLDERS) {
    const files = listFiles(bench.data, folder).filter(
      ({ name }) => flags.only?.test(name) ?? true,
    );
    const counts = { Read: 0, "Agree with .sol": 0, "Known to be faulty": 0 };
    for (const file of files) {
      const outcome = await judgeFile(bench.data, file);
      bench.blame(file.file, outcome.faults);
      counts.Read += Number(outcome.isRead);
      if (outcome.plan)
        counts[outcome.plan === "agrees" ? "Agree with .sol" : "Known to be faulty"]++;
    }
    folders.push({ Folder: folder, Files: files.length, ...counts });
  }
  const growths = READERS.map(measureGrowth);
  const rows = growths.map(({ name, usual, large, growth }) => ({
    Format: name,
    "Usual, kB": fixed(usual.bytes / 1000, 0),
    "Usual, ms": fixed(usual.milliseconds, 1),
    "Tenfold, kB": fixed(large.bytes / 1000, 0),
    "Tenfold, ms": fixed(large.milliseconds, 1),
    "Time a byte": `× ${fixed(growth, 1)}`,
  }));
  const isLinear = growths.every(({ growth }) => growth <= MOST_GROWTH);
  bench.print(
    "Reading files",
    table(folders),
    table(rows),
    target(
      `At ten times the size, a byte takes at most ${MOST_GROWTH} times as long`,
      isLinear,
    ),
  );
}
