import { readSource, type ReadOptions, type Source } from "@colgen/formats";
import { printable } from "./output/printable";

/** Reads the problem, and says on standard error what its file left to assume. */
export async function readAndExplain(file: string, flags: ReadOptions): Promise<Source> {
  return explain(await readSource(file, flags), "assumed");
}

export function explain(source: Source, prefix: string): Source {
  for (const assumption of source.assumptions ?? []) {
    process.stderr.write(`${prefix}: ${printable(assumption)}\n`);
  }
  return source;
}
