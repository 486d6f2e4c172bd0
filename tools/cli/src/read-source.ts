import { readSource, type ReadOptions, type Source } from "@colgen/formats";
import { printable } from "./output/printable";

/** Reads the problem, and says on standard error what a feed left to assume. */
export async function readAndExplain(file: string, flags: ReadOptions): Promise<Source> {
  const source = await readSource(file, flags);
  for (const assumption of source.assumptions ?? []) {
    process.stderr.write(`assumed: ${printable(assumption)}\n`);
  }
  return source;
}
